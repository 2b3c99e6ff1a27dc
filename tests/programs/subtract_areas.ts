// Uses geometry straight after importing it, twice, and prints the area or the error.

import { Area, Path } from "@leveret/engine/geom";

for (let attempt = 0; attempt < 2; attempt++) {
  try {
    console.log(Area.from(Path.rectangle(0, 0, 10, 10)).subtract(Path.rectangle(5, 5, 10, 10)).area);
  } catch (error) {
    console.log((error as Error).message);
  }
}
