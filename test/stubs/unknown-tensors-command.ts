/** Prints, as JSON, the sweep of one framework: LIBRARY [usual|unusual] [REGEX]. */
import { initParser } from "../../server/src/syntax/parser";
import { currentStubs } from "./engine";
import { sweep } from "./unknown-tensors";

const [library = "", mode = "usual", filter = "."] = process.argv.slice(2);
void initParser().then(() => {
  const result = sweep(currentStubs(), library, mode === "usual", new RegExp(filter));
  console.log(JSON.stringify(result, null, 1));
});
