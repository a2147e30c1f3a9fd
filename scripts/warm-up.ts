// Runs the program in the folder that is named first, on the other arguments, and then writes its
// bytecode to descriptor 3. The build bundles this file: a TypeScript loader would be in the way.
import { writeFileSync } from "node:fs";
import { loadProgram } from "../server/src/program";

const program = loadProgram(process.argv[1] as string);
process.on("exit", () => writeFileSync(3, program.bytecode()));
program.run(require);
