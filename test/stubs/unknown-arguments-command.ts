/** Prints, as JSON, the internal errors under one NumPy version, which may be "unsupported". */
import { initParser } from "../../server/src/syntax/parser";
import { currentStubs } from "./engine";
import { internalErrors } from "./unknown-arguments";

await initParser();
const [version = "unsupported"] = process.argv.slice(2);
const errors = internalErrors(currentStubs(), version === "unsupported" ? null : version);
console.log(JSON.stringify(errors));
