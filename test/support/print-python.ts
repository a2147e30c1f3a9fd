// Prints the interpreter of each named environment, making it if need be. For shell scripts.
import { pythonFor } from "./python";

for (const name of process.argv.slice(2)) console.log(pythonFor(name));
