import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..", "..");

/** Everything that the tests generate or install. Safe to delete. */
export const CACHE = join(ROOT, ".cache");

/** The commands that tests run keep their cache here, and leave the user's own alone. */
export const TEST_CACHE = join(CACHE, "arraylens");
