// Runs examples/hello as it is, and prints the time at which it presents its first frame.

import "./report_present.ts";
import "../../../examples/hello/main.ts";
