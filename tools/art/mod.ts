// Draws all the examples' art again. Each game has a module that writes its files into examples/ as it is imported.
// canvas.ts paints the smooth pictures, meadow.ts sets its own pixels, and sounds.ts writes every game's sounds.

import "./burrow.ts";
import "./meadow.ts";
import "./rabbit.ts";
import "./sounds.ts";
import "./swarm.ts";
