// Draws all the examples' art again.

import "./burrow.ts";
import "./meadow.ts";
import "./rabbit.ts";
import "./sounds.ts";
import "./swarm.ts";
