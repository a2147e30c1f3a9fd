/** Rewrites the settings in the extension's manifest from the server's schema. */
import { writeFileSync } from "node:fs";
import manifest from "../client/package.json";
import { SETTINGS } from "../server/src/features/settings";

const properties = Object.fromEntries(
  Object.entries(SETTINGS).map(([name, schema], order) => [
    `arraylens.${name}`,
    { ...schema, scope: "resource", order },
  ]),
);
const contributes = { ...manifest.contributes, configuration: { title: "arraylens", properties } };

writeFileSync(
  new URL("../client/package.json", import.meta.url),
  `${JSON.stringify({ ...manifest, contributes }, null, 2)}\n`,
);
