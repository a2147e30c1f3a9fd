import { resolve } from "node:path";
import { expect, test } from "vitest";
import { codeFrame } from "../../server/src/cli/code-frame";
import { paletteFor } from "../../server/src/cli/terminal";
import { Source } from "../../server/src/workspace/sources";

type Notes = Record<string, string>;

/** Draws a finding whose places are given by the last occurrence of their text. */
function draw(text: string, culprit: string, labels: Notes = {}, related: Notes = {}) {
  const file = new Source(resolve("a.py"), text);
  const at = (piece: string) => {
    const start = text.lastIndexOf(piece);
    return { file, start, end: start + piece.length };
  };
  const notes = (all: Notes) =>
    Object.entries(all).map(([piece, message]) => ({ ...at(piece), message }));
  const finding = {
    ...at(culprit),
    rule: "broadcast" as const,
    severity: "error" as const,
    message: "they clash",
    help: Object.keys(related).length > 0 ? "keep the axis" : null,
    labels: notes(labels),
    related: notes(related),
  };
  return codeFrame(finding, paletteFor(false, {})).split("\n");
}

test("operands are labelled, then come the related places and the help", () => {
  const text = "mean = data.mean(1)\r\ndata - mean\r\n";
  const labels = { data: "float64[3, 4]", mean: "float64[3]" };
  expect(draw(text, "data - mean", labels, { "data.mean(1)": "axis 1 was lost" })).toEqual([
    "error[broadcast]: they clash",
    " --> a.py:2:1",
    "  |",
    "2 | data - mean",
    "  | ^^^^   ^^^^ float64[3]",
    "  | |",
    "  | float64[3, 4]",
    "note: axis 1 was lost",
    " --> a.py:1:8",
    "  |",
    "1 | mean = data.mean(1)",
    "  |        ------------",
    "help: keep the axis",
  ]);
});

test("operands on different lines, and inside each other, each get their mark", () => {
  const labels = { "a[i]": "outer", i: "inner", b: "other" };
  expect(draw("(a[i]\n # why\n + b)", "a[i]\n # why\n + b", labels).slice(3)).toEqual([
    "1 | (a[i]",
    "  |  ^^^^ outer",
    "  |    ^ inner",
    "2 |  # why",
    "3 |  + b)",
    "  |    ^ other",
  ]);
});

test("marks line up after tabs, wide characters and escaped controls", () => {
  expect(draw("\t数 = '\x1b'; a + b", "a + b").slice(3)).toEqual([
    "1 |     数 = '\\u001b'; a + b",
    "  |                    ^^^^^",
  ]);
});

test("a very long line is cut around the mark", () => {
  const padding = "0, ".repeat(5000);
  const [source = "", marks = ""] = draw(`[${padding}a + b, ${padding}]`, "a + b").slice(3);
  expect(source.length).toBeLessThan(200);
  expect(marks.indexOf("^^^^^")).toBe(source.indexOf("a + b"));
});
