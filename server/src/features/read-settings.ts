/** Reads the editor's settings. A bad value gives one message, and its default. */
import { homedir } from "node:os";
import { resolve } from "node:path";
import { isRuleName, type Level, RULES, type RuleName } from "../domain/rules";
import { nearest } from "../domain/spelling";
import { parseVersion } from "../workspace/versions";
import type { EditorChoice } from "../workspace/workspace";
import { type CompletionScope, type HintSettings, SETTINGS } from "./settings";

export interface Settings extends EditorChoice {
  readonly hints: HintSettings;
  readonly completion: CompletionScope;
}

type Table = Readonly<Record<string, unknown>>;
type Name = keyof typeof SETTINGS;
type Complain = (message: string) => void;

const LEVELS: readonly Level[] = ["error", "warning", "off"];

/** Later layers win. Relative paths start at `folder`. */
export function readSettings(
  layers: readonly unknown[],
  folder: string,
  complain: Complain,
): Settings {
  const given = new Map(layers.flatMap((layer) => flattened(layer, "")));
  const read = <T>(name: Name, wanted: string, accept: (value: unknown) => T | undefined) => {
    const fallback = SETTINGS[name].default;
    const value = given.get(name) ?? fallback;
    const accepted = accept(value);
    if (accepted === undefined) complain(rejection(name, wanted, value));
    return accepted ?? (accept(fallback) as T);
  };
  const choice = <T extends string>(name: Name, options: readonly T[]): T =>
    read(name, oneOf(options), (value) => options.find((option) => option === value));
  const pathAt = (path: unknown): string | undefined =>
    typeof path === "string" && path !== "" ? resolve(folder, expanded(path, folder)) : undefined;

  for (const name of given.keys()) {
    // Other names may be the extension's own, so only a near miss is taken for a slip.
    const guess = name.startsWith("rules.") ? null : nearest(name, Object.keys(SETTINGS));
    if (guess && !Object.hasOwn(SETTINGS, name)) {
      complain(`unknown setting \`arraylens.${name}\`; did you mean \`${guess}\`?`);
    }
  }
  for (const name of ["rules", "inlayHints"]) {
    if (given.has(name)) complain(rejection(name, "a table", given.get(name)));
  }
  const { minimum } = SETTINGS["inlayHints.maxLength"];
  const completion = choice("completion", SETTINGS.completion.enum);
  const automatic = given.get("otherPythonServer") === true ? "arrays" : "all";
  const version = read("numpyVersion", 'a version in quotes, such as "2.1"', (value) =>
    typeof value === "string" && (value === "" || parseVersion(value)) ? value : undefined,
  );
  return {
    python: pathAt(
      read("python", "a path", (value) => (typeof value === "string" ? value : undefined)),
    ),
    interpreter: pathAt(given.get("interpreter")),
    numpyVersion: parseVersion(version),
    kerasBackend: choice("kerasBackend", SETTINGS.kerasBackend.enum) || undefined,
    jaxX64:
      read("jaxX64", "true, false or null", (value) =>
        typeof value === "boolean" || value === null ? value : undefined,
      ) ?? undefined,
    rules: readLevels(given, complain),
    hints: {
      show: choice("inlayHints.show", SETTINGS["inlayHints.show"].enum),
      parameters: read("inlayHints.parameters", "true or false", (value) =>
        typeof value === "boolean" ? value : undefined,
      ),
      maxLength: read("inlayHints.maxLength", `a whole number from ${minimum} up`, (value) =>
        typeof value === "number" && Number.isInteger(value) && value >= minimum
          ? value
          : undefined,
      ),
    },
    completion: completion === "auto" ? automatic : completion,
  };
}

function readLevels(given: ReadonlyMap<string, unknown>, complain: Complain): Settings["rules"] {
  const levels: Partial<Record<RuleName, Level>> = {};
  for (const [name, value] of given) {
    if (!name.startsWith("rules.")) continue;
    const rule = name.slice("rules.".length);
    const level = LEVELS.find((each) => each === value);
    if (!isRuleName(rule)) {
      const guess = nearest(rule, Object.keys(RULES));
      const advice = guess ? `; did you mean \`${guess}\`?` : "";
      complain(`unknown rule \`${rule}\` in \`arraylens.rules\`${advice}`);
    } else if (level) levels[rule] = level;
    else complain(rejection(name, oneOf(LEVELS), value));
  }
  return levels;
}

/** `{a: {b: 1}}` and `{"a.b": 1}` say the same, with or without an `arraylens` around them. */
function flattened(value: unknown, name: string): [string, unknown][] {
  // Lua cannot tell an empty table from an empty list.
  if (value === null || value === undefined || (Array.isArray(value) && value.length === 0))
    return [];
  const isLeaf = name !== "rules" && Object.hasOwn(SETTINGS, name);
  if (isLeaf || typeof value !== "object" || Array.isArray(value)) return [[name, value]];
  return Object.entries(value as Table).flatMap(([key, inner]) =>
    flattened(inner, name ? `${name}.${key}` : key.replace(/^arraylens(\.|$)/, "")),
  );
}

function expanded(path: string, folder: string): string {
  return path
    .replace(/^~(?=$|[\\/])/, () => homedir())
    .replace(/\$\{workspaceFolder\}/g, () => folder);
}

function oneOf(options: readonly string[]): string {
  return `one of ${options.map((option) => `"${option}"`).join(", ")}`;
}

function rejection(name: string, wanted: string, value: unknown): string {
  return `\`arraylens.${name}\` must be ${wanted}, not ${JSON.stringify(value)}; using the default`;
}
