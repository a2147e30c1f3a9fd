/** Random edits, and a model of positions that shares no code with the server's. */
import fc from "fast-check";
import type { Position, Range } from "vscode-languageserver";

export const CELLS = [
  'import numpy as np\nfrom lib import scale, N\né = np.zeros((3, 4), dtype="f4")  # 😀\n',
  's = "漢😀"; b = é + np.ones(3)\r\n',
  "def f(𝒙, axis=1):\r\n    '''é 😀'''\r\n    return 𝒙 - 𝒙.mean(axis=axis)\r\n",
  'print("😀", f(np.ones((2, 5))))\n',
  'r = np.zeros(2, dtype=[("ü", "i4")])\nprint("ü", r["u"])\n',
  "for i in range(3):\n    w = scale(np.ones((N, 2)))  # ñ\n",
  "K = 3\ndef k():\n    return np.ones(K) + np.ones(3)\ndef n():\n    return k() @ np.ones(N - 1)\n",
  "class A:\n    def g(self, x):\n        return np.arange(6).reshape(4, 2) @ x\n",
];
export const LIBRARY =
  "import numpy as np\nN = 4  # 😀\n\ndef scale(x):\n    return x * np.ones(3)\n";

const PIECES = [
  ...["", "", "é", "😀", "𝒙", "漢", "e\u0301", "\u2028", "\ufeff", "\f", "\t", " ", "    "],
  ...["\n", "\r\n", "\r\n", "\r", "\\\n", "# ", "%time ", "!", ";"],
  ...["(", ")", "[", "]", '"', "'''", 'f"{', ".", ",", ":", "=", "@", "1", "3", "-1", ".T"],
  ...["np.", "axis=", "dtype=", ".astype(", "lambda ", "def ", "if ", "# arraylens: ignore"],
  ...['\n"😀é"; np.ones(2) @ np.ones(3)\r\n', "\né = é.T\n", "\nN = 2\n", "\nK = 2\n"],
];

export interface Splice {
  /** From 0 to 1, of the text's length. */
  readonly at: number;
  readonly removed: number;
  readonly text: string;
}

export const fraction = fc.noBias(fc.nat(1000)).map((part) => part / 1000);

export const splice: fc.Arbitrary<Splice> = fc.record({
  at: fraction,
  removed: fc.constantFrom(0, 0, 0, 1, 1, 2, 5, 30),
  text: fc.oneof(
    { arbitrary: fc.constantFrom(...PIECES), weight: 9 },
    { arbitrary: fc.string({ unit: "grapheme", maxLength: 3 }), weight: 1 },
  ),
});

/** The steps between the places where a cursor can be. */
function stepsOf(text: string): string[] {
  return text.match(/\r\n|./gsu) ?? [];
}

function positionAfter(before: string, encoding: string): Position {
  const lines = before.split(/\r\n|\r|\n/);
  const last = lines.at(-1) ?? "";
  const lengths = { "utf-8": new TextEncoder().encode(last).length, "utf-32": [...last].length };
  return { line: lines.length - 1, character: lengths[encoding] ?? last.length };
}

export function applySplice(before: string, { at, removed, text }: Splice, encoding: string) {
  const steps = stepsOf(before);
  const start = Math.round(at * steps.length);
  const upTo = (count: number) => steps.slice(0, count).join("");
  const range: Range = {
    start: positionAfter(upTo(start), encoding),
    end: positionAfter(upTo(start + removed), encoding),
  };
  return {
    change: { range, text },
    after: upTo(start) + text + steps.slice(start + removed).join(""),
  };
}

/** Whether a cursor can be at this position. */
export function isPlace(text: string, { line, character }: Position, encoding: string): boolean {
  const own = [...(text.split(/\r\n|\r|\n/)[line] ?? "")];
  const columns = own.map((_, count) => positionAfter(own.slice(0, count + 1).join(""), encoding));
  const exists = line < text.split(/\r\n|\r|\n/).length;
  return exists && (character === 0 || columns.some((each) => each.character === character));
}
