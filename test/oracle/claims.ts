/** Whether a run-time value bears out what the checker said of it. */
import type { ArrayClaim } from "../support/report";
import type { Observation } from "./runs";

export function arrayClaimHolds(claim: ArrayClaim, seen: Observation): boolean {
  if (seen.kind === "other") return false;
  if (claim.dtype !== null && claim.dtype !== seen.dtype) return false;
  const actual = seen.shape;
  if (claim.shape === null || actual === null) return true;
  if (claim.shape.length !== actual.length) return false;
  // A symbol has no value here, but `[n, n]` must still be square.
  const symbols = new Map<string, number>();
  return claim.shape.every((size, axis) => {
    const real = actual[axis] ?? null;
    if (size === null || real === null) return true;
    if (typeof size === "number") return size === real;
    if (!symbols.has(size)) symbols.set(size, real);
    return symbols.get(size) === real;
  });
}

/** Whether a claim that holds also states the dtype, and every size that the value has fixed. */
export function isExact(claim: ArrayClaim | undefined, seen: Observation): boolean {
  if (!claim?.dtype || seen.kind === "other") return false;
  const { shape } = claim;
  if (seen.shape === null) return true;
  if (shape === null) return false;
  return seen.shape.every((size, axis) => size === null || typeof shape[axis] === "number");
}

const PYTHON_CLASSES = new Map([
  ["None", "NoneType"],
  ..."bool int float complex str bytes tuple list dict set range slice"
    .split(" ")
    .map((name) => [name, name] as const),
]);
const DTYPE =
  /^(?:\?|bool|str|string|bytes|void|object|StringDType|key<\w+>|(?:q?u?int|b?float|complex)\d\w*)$/;

/**
 * Judges what only an entry's `text` states: Python classes, the items of tuples and lists, and
 * scalar against 0-d array. A form that is not recognised claims nothing.
 */
export function textHolds(text: string, seen: Observation): boolean {
  const options = alternativesOf(text);
  if (options.length > 1) return options.some((option) => textHolds(option, seen));

  // A record's fields, a string's width and an array's class are not observed.
  const bare = text
    .replace(/^\w+ (?=[^ ].*\]$)/, "")
    .replace(/^\{.*\}/, "void")
    .replace(/^(str|bytes|void)\[\d+\](?=\[)/, "$1");
  if (bare !== text) return textHolds(bare, seen);
  // `str[3]` is a scalar of three characters, or three strings of unknown width.
  const [, flexible] = /^(str|bytes|void)\[\d+\]$/.exec(text) ?? [];
  if (seen.kind === "scalar" && seen.dtype === flexible) return true;

  const [, head = "", inside] = /^([\w?<>]+)(?:\[(.*)\])?$/.exec(text) ?? [];
  const parts = inside ? splitOutsideBrackets(inside, ", ") : [];
  const pythonClass = PYTHON_CLASSES.get(head);
  const isDtype = DTYPE.test(head);
  const dtype = head === "?" ? null : head;

  if (isDtype && inside !== undefined) {
    if (parts.includes("...")) return arrayClaimHolds({ dtype, shape: null }, seen);
    return seen.kind === "array" && arrayClaimHolds({ dtype, shape: parts.map(parseSize) }, seen);
  }
  if (seen.kind === "other") {
    if (pythonClass)
      return seen.classes.includes(pythonClass) && itemsHold(head, parts, seen.items);
    return !isDtype || head === "?" || head === "object";
  }
  if (isDtype) return seen.kind === "scalar" && arrayClaimHolds({ dtype, shape: [] }, seen);
  return pythonClass === undefined;
}

function itemsHold(head: string, parts: string[], items?: readonly Observation[]): boolean {
  const [first] = parts;
  if (!items || first === undefined) return true;
  if (first === "()") return items.length === 0;
  if (parts.at(-1) === "..." || (head === "list" && parts.length === 1)) {
    return parts.length > 2 || items.every((item) => textHolds(first, item));
  }
  return (
    items.length === parts.length && items.every((item, at) => textHolds(parts[at] ?? "", item))
  );
}

function parseSize(text: string): number | string | null {
  if (text === "?") return null;
  return /^\d+$/.test(text) ? Number(text) : text;
}

/** The members of a union's text, or else the text alone. */
export const alternativesOf = (text: string): string[] => splitOutsideBrackets(text, " | ");

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if ("[({".includes(text.charAt(at))) depth++;
    else if ("])}".includes(text.charAt(at))) depth--;
    else if (depth === 0 && text.startsWith(separator, at)) {
      parts.push(text.slice(start, at));
      start = at + separator.length;
    }
  }
  return [...parts, text.slice(start)];
}
