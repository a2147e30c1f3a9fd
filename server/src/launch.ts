/** Becomes `main.js`. Node compiles this file at every start, so it does nothing else. */
import { loadProgram } from "./program";

loadProgram(__dirname).run(require);
