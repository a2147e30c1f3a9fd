/** Reads `arraylens.toml`, or `[tool.arraylens]` in `pyproject.toml`. */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse as parseToml, TomlError } from "smol-toml";
import { isRuleName, type Level, RULES, type RuleName } from "../domain/rules";
import { nearest } from "../domain/spelling";
import { readHint, readText, UnreadableError } from "./decode";
import type { Folders } from "./folders";
import { KERAS_BACKENDS, type ModeChoice } from "./modes";
import { configuredPatterns, type Patterns } from "./patterns";
import { type KeyPath, lineOf } from "./toml-lines";
import { parseVersion, type Version } from "./versions";

/** A setting that cannot be used. The message is one line, fit to show as it is. */
export class ConfigurationError extends Error {}

export type RuleLevels = Readonly<Partial<Record<RuleName, Level>>>;

export interface Override {
  readonly include: Patterns;
  readonly rules: RuleLevels;
}

export interface Configuration extends ModeChoice {
  /** The folder that paths and patterns are relative to. */
  readonly folder: string;
  readonly python?: string;
  readonly numpyVersion?: Version;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly stubPaths?: readonly string[];
  readonly rules?: RuleLevels;
  readonly overrides?: readonly Override[];
  readonly warningsAsErrors?: boolean;
  readonly baseline?: string;
}

type Table = Readonly<Record<string, unknown>>;
/** Rejects the setting that these keys lead to. */
type Reject = (keys: KeyPath, message: string) => never;

const KEYS = [
  "python",
  "numpy-version",
  "keras-backend",
  "jax-x64",
  "include",
  "exclude",
  "stub-paths",
  "rules",
  "overrides",
  "warnings-as-errors",
  "baseline",
];
const OVERRIDE_KEYS = ["include", "rules"];
const LEVELS: readonly Level[] = ["error", "warning", "off"];

/** The configuration that this very folder holds, if any. */
export function configurationIn(folder: string, folders: Folders): Configuration | undefined {
  if (folders.hasFile(folder, "arraylens.toml")) return load(join(folder, "arraylens.toml"), []);
  const pyproject = join(folder, "pyproject.toml");
  // A pyproject.toml that never mentions us may be anything, such as a template.
  if (folders.hasFile(folder, "pyproject.toml") && readHint(pyproject).includes("arraylens")) {
    return load(pyproject, ["tool", "arraylens"]);
  }
  return undefined;
}

function load(path: string, section: readonly string[]): Configuration | undefined {
  const { text, document } = readToml(path);
  const reject: Reject = (keys, message) => {
    throw new ConfigurationError(`${path}:${lineOf(text, [...section, ...keys])}: ${message}`);
  };
  const table = section.reduce<unknown>((t, key) => (isTable(t) ? t[key] : undefined), document);
  if (table === undefined) return undefined;
  if (!isTable(table)) return reject([], "`tool.arraylens` must be a table");
  if (section.length === 0 && isTable(table.tool)) {
    reject(["tool"], "arraylens.toml takes its keys at the top level, without [tool.arraylens]");
  }
  rejectUnknownKeys(table, KEYS, reject);
  const folder = dirname(path);
  return {
    folder,
    python: readPath(table, "python", folder, reject),
    numpyVersion: readVersion(table, "numpy-version", reject),
    kerasBackend: readBackend(table, "keras-backend", reject),
    jaxX64: readSwitch(table, "jax-x64", reject),
    include: readPatterns(table, "include", reject),
    exclude: readPatterns(table, "exclude", reject),
    stubPaths: readFolders(table, "stub-paths", folder, reject),
    rules: readLevels(table.rules ?? {}, reject),
    overrides: readOverrides(table.overrides ?? [], folder, reject),
    warningsAsErrors: readSwitch(table, "warnings-as-errors", reject),
    baseline: readPath(table, "baseline", folder, reject),
  };
}

function rejectUnknownKeys(table: Table, known: readonly string[], reject: Reject): void {
  for (const key of Object.keys(table)) {
    if (known.includes(key)) continue;
    if (isRuleName(key)) reject([key], `\`${key}\` is a rule, so it belongs under \`rules\``);
    // In TOML, a key that is added at the end of the file lands in the last table.
    if (KEYS.includes(key)) reject([key], misplaced(key));
    reject([key], unknownName("key", key, known));
  }
}

function misplaced(key: string): string {
  return `\`${key}\` is a setting of the whole project; move it above the rules and overrides`;
}

function readOverrides(list: unknown, folder: string, reject: Reject): Override[] {
  if (!Array.isArray(list) || !list.every(isTable)) {
    return reject(["overrides"], "`overrides` must be a list of tables, each headed in [[ ]]");
  }
  return list.map((table, at) => {
    const rejectHere: Reject = (keys, message) => reject(["overrides", at, ...keys], message);
    rejectUnknownKeys(table, OVERRIDE_KEYS, rejectHere);
    const include =
      readPatterns(table, "include", rejectHere) ??
      rejectHere(["rules"], `override ${at + 1} needs \`include\`, such as ["tests/"]`);
    const rules = readLevels(table.rules ?? {}, rejectHere);
    return { include: configuredPatterns(folder, include), rules };
  });
}

function readToml(path: string): { text: string; document: Table } {
  try {
    const text = readText(path);
    return { text, document: parseToml(text) };
  } catch (error) {
    if (error instanceof UnreadableError) throw new ConfigurationError(`${path}: ${error.message}`);
    if (!(error instanceof TomlError)) throw error;
    throw new ConfigurationError(`${path}:${error.line}: ${error.message.split("\n")[0]}`);
  }
}

function readPath(table: Table, key: string, folder: string, reject: Reject): string | undefined {
  const value = table[key];
  if (value === undefined) return undefined;
  if (typeof value === "string") return resolve(folder, value);
  return reject([key], `\`${key}\` must be a path in quotes`);
}

function readFolders(
  table: Table,
  key: string,
  base: string,
  reject: Reject,
): string[] | undefined {
  const value = table[key];
  if (value === undefined) return undefined;
  if (!Array.isArray(value) || !value.every((item) => typeof item === "string"))
    return reject([key], `\`${key}\` must be a list of folders, such as ["stubs"]`);
  const missing = value.find((item) => !existsSync(resolve(base, item)));
  if (missing !== undefined) reject([key], `\`${key}\` names ${missing}, which does not exist`);
  return value.map((item) => resolve(base, item));
}

function readVersion(table: Table, key: string, reject: Reject): Version | undefined {
  const value = table[key];
  if (value === undefined) return undefined;
  const version = typeof value === "string" ? parseVersion(value) : undefined;
  return version ?? reject([key], `\`${key}\` must be a version in quotes, such as "2.1"`);
}

function readBackend(table: Table, key: string, reject: Reject): ModeChoice["kerasBackend"] {
  if (table[key] === undefined) return undefined;
  const names = KERAS_BACKENDS.map((name) => `"${name}"`).join(", ");
  const backend = KERAS_BACKENDS.find((name) => name === table[key]);
  return backend ?? reject([key], `\`${key}\` must be one of ${names}`);
}

function readSwitch(table: Table, key: string, reject: Reject): boolean | undefined {
  const value = table[key];
  if (value === undefined || typeof value === "boolean") return value;
  return reject([key], `\`${key}\` must be true or false, without quotes`);
}

function readPatterns(table: Table, key: string, reject: Reject): string[] | undefined {
  const value = table[key];
  if (value === undefined) return undefined;
  if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
  return reject([key], `\`${key}\` must be a list of patterns, such as ["src/"]`);
}

function readLevels(table: unknown, reject: Reject): RuleLevels {
  if (!isTable(table)) return reject(["rules"], "`rules` must be a table of rules and levels");
  const levels: Partial<Record<RuleName, Level>> = {};
  for (const [rule, value] of Object.entries(table)) {
    const keys = ["rules", rule];
    if (KEYS.includes(rule)) return reject(keys, misplaced(rule));
    if (!isRuleName(rule)) return reject(keys, unknownName("rule", rule, Object.keys(RULES)));
    levels[rule] =
      LEVELS.find((level) => level === value) ??
      reject(keys, `the level of \`${rule}\` must be "error", "warning" or "off"`);
  }
  return levels;
}

function unknownName(kind: string, name: string, known: readonly string[]): string {
  const guess = nearest(name, known);
  const advice = guess ? `did you mean \`${guess}\`?` : `expected one of ${known.join(", ")}`;
  return `unknown ${kind} \`${name}\`; ${advice}`;
}

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
