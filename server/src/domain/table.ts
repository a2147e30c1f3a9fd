/** Reading and updating the contents of dicts, sets and attribute tables. */
import { type Entry, str, type Table, type Value } from "./value";

/** Equal for values that Python treats as the same key; null unless the value is a constant. */
export function keyOf(value: Value): string | null {
  switch (value.kind) {
    case "str":
      return value.value === null
        ? null
        : value.value.startsWith("\0")
          ? `\0s${value.value}`
          : value.value;
    case "bytes":
      return value.value === null ? null : `\0b${value.value}`;
    case "int":
    case "float":
      return typeof value.value === "number" ? `\0${value.value}` : null;
    case "bool":
      return value.value === null ? null : `\0${Number(value.value)}`;
    case "none":
      return "\0None";
    case "class":
      return `\0class ${value.name} ${value.born}`;
    case "tuple": {
      const keys = value.sequence.items?.map(keyOf);
      return !keys || keys.includes(null) ? null : `\0${JSON.stringify(keys)}`;
    }
    default:
      return null;
  }
}

export function withEntry(table: Table, key: string, entry: Entry): Table {
  // Faster than `new Map(entries)`, which makes a pair for each.
  const entries = new Map<string, Entry>();
  for (const [name, each] of table.entries) entries.set(name, each);
  return { entries: entries.set(key, entry), rest: table.rest };
}

export function withoutEntry(table: Table, key: string): Table {
  const entries = new Map(table.entries);
  entries.delete(key);
  return { entries, rest: table.rest };
}

export const withAttribute = (table: Table, name: string, value: Value): Table =>
  withEntry(table, name, { key: str(name), value, certain: true });

export function tableOf(named: Iterable<readonly [string, Value]>): Table {
  const entries = new Map<string, Entry>();
  for (const [name, value] of named) entries.set(name, { key: str(name), value, certain: true });
  return { entries, rest: null };
}

/** Whether the table holds exactly its entries, in that order. */
export function isExact(table: Table): boolean {
  if (table.rest !== null) return false;
  for (const entry of table.entries.values()) if (!entry.certain) return false;
  return true;
}
