// Draws all the examples' art again.

import "./rabbit.ts";
import "./swarm.ts";
