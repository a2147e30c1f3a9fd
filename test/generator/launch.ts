/** Runs the generator from a bundle. */
import { pathToFileURL } from "node:url";
import { bundled } from "./bundle";

const { path, remove } = bundled("generator/generate-command.ts");
process.on("exit", remove);
void import(pathToFileURL(path).href);
