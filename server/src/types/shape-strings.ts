/** Shapes written as strings: jaxtyping's `"*batch n+1 #c"` and nptyping's `"N, 3"`. */
import {
  ANY_AXES,
  ANY_SIZE,
  fixedSize,
  namedSize,
  type SizeExpression,
  type SizeSpec,
} from "./sizes";

/** A string is what is wrong with it. */
export type ParsedShape = readonly SizeSpec[] | string;

const NAME = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;
const TOKEN = /\d+|[\p{L}_][\p{L}\p{N}_]*|\{[\p{L}_][\p{L}\p{N}_]*\}|\/\/|\*\*|[-+*%(),]/uy;
const MAX_TOKENS = 200;

/** Null for anything but integer arithmetic, such as `n/2` or `{self.size}`. */
export function parseSizeExpression(text: string): SizeExpression | null {
  const tokens: string[] = [];
  const source = text.replaceAll(" ", "");
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < source.length; ) {
    const token = TOKEN.exec(source)?.[0];
    if (!token || tokens.push(token) > MAX_TOKENS) return null;
  }
  const operand = (): SizeExpression | null => {
    const token = tokens.shift() ?? "";
    if (/^\d/.test(token)) return Number.isSafeInteger(Number(token)) ? Number(token) : null;
    if (token.startsWith("{")) return { name: token.slice(1, -1), isArgument: true };
    if ((token === "min" || token === "max") && tokens[0] === "(") {
      tokens.shift();
      const [left, comma, right, close] = [sum(), tokens.shift(), sum(), tokens.shift()];
      const isPair = left !== null && comma === "," && right !== null && close === ")";
      return isPair ? { op: token, left, right } : null;
    }
    if (token !== "(") return NAME.test(token) ? { name: token } : null;
    const inner = sum();
    return tokens.shift() === ")" ? inner : null;
  };
  const power = (): SizeExpression | null => {
    const left = operand();
    if (left === null || tokens[0] !== "**") return left;
    tokens.shift();
    const right = power();
    return right === null ? null : { op: "**", left, right };
  };
  const chain =
    (operators: readonly ("+" | "-" | "*" | "//" | "%")[], next: () => SizeExpression | null) =>
    (): SizeExpression | null => {
      let left = next();
      for (;;) {
        const op = operators.find((each) => each === tokens[0]);
        if (!op || left === null) return left;
        tokens.shift();
        const right = next();
        left = right === null ? null : { op, left, right };
      }
    };
  const sum = chain(["+", "-"], chain(["*", "//", "%"], power));
  const result = sum();
  return tokens.length === 0 ? result : null;
}

function parseAxis(word: string): SizeSpec | string {
  if (word.includes(",") && !word.includes("(")) return "axes are separated by spaces, not commas";
  if (word.endsWith("#")) return "`#` goes before the axis that may be broadcast";
  if (word.includes("...")) return word === "..." ? ANY_AXES : "`...` must stand alone";
  const marks = new Set<string>();
  let rest = word;
  for (;;) {
    const mark = /^[#*_?]/.exec(rest)?.[0];
    if (mark && marks.has(mark)) return `\`${mark}\` is given twice in \`${word}\``;
    if (mark) marks.add(mark);
    // `rows=3` is a 3 with a comment.
    else if (rest.split("=").length !== 2) break;
    rest = mark ? rest.slice(1) : rest.slice(rest.indexOf("=") + 1);
  }
  const stretches = marks.has("#");
  if (rest !== "" && !NAME.test(rest)) {
    if (marks.has("*") || marks.has("_") || marks.has("?"))
      return `\`${rest}\` is one size, and takes no \`*\`, \`_\` or \`?\``;
    const value = parseSizeExpression(rest);
    if (value !== null) return { kind: "computed", value, text: rest, stretches };
    return /[-+*/%(]$|^[/%)]/.test(rest)
      ? `\`${rest}\` is not a whole expression; write one without spaces`
      : ANY_SIZE;
  }
  if (marks.has("_") && stretches) return "an axis cannot be both anonymous and broadcast";
  const isAnonymous = marks.has("_") || marks.has("?");
  if (marks.has("*")) return isAnonymous ? ANY_AXES : { kind: "variadic", name: rest, stretches };
  return isAnonymous ? ANY_SIZE : { kind: "named", name: rest, stretches };
}

export function checkVariadics(specs: readonly SizeSpec[]): ParsedShape {
  const isSingle = specs.filter((spec) => spec.kind === "variadic").length < 2;
  return isSingle ? specs : "only one part of a shape can stand for several axes";
}

export function parseSpacedShape(text: string): ParsedShape {
  const specs: SizeSpec[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const spec = parseAxis(word);
    if (typeof spec === "string") return spec;
    specs.push(spec);
  }
  return checkVariadics(specs);
}

const REST = String.raw`[\p{L}\p{N}_]*`;
const LABEL = `[a-z]${REST}`;
const LABELLED = new RegExp(
  String.raw`^(\d+|\*|[A-Z]${REST}|\[\s*${LABEL}(?:\s*,\s*${LABEL})*\s*\])(?:\s+${LABEL})*$`,
  "u",
);

function splitOutsideBrackets(text: string): string[] {
  const words = [""];
  for (const [piece] of text.matchAll(/\[[^[\]]*\]|./gs)) {
    if (piece === ",") words.push("");
    else words[words.length - 1] += piece;
  }
  return words;
}

export function parseCommaShape(text: string): ParsedShape {
  const words = splitOutsideBrackets(text.replace(/['"]/g, "")).map((word) => word.trim());
  const isOpen = words.length > 1 && words.at(-1) === "...";
  // This is nptyping's own name for any shape, 0-d included.
  if (isOpen && words.length === 2 && words[0] === "*") return [ANY_AXES];
  const specs: SizeSpec[] = [];
  for (const word of isOpen ? words.slice(0, -1) : words) {
    const size = LABELLED.exec(word)?.[1];
    if (!size) return `\`${word}\` is not a number, \`*\` or a name that starts with a capital`;
    if (size.startsWith("[")) specs.push(fixedSize(size.split(",").length));
    else
      specs.push(
        size === "*" ? ANY_SIZE : /^\d/.test(size) ? fixedSize(Number(size)) : namedSize(size),
      );
  }
  return isOpen
    ? [...specs, { kind: "variadic", name: null, stretches: false, repeats: true }]
    : specs;
}
