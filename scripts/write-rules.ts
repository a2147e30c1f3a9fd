/** Brings docs/rules.md up to date: `npm run rules`. */
import { writeFileSync } from "node:fs";
import { rulesReference } from "./rules-reference";

writeFileSync(new URL("../docs/rules.md", import.meta.url), rulesReference());
