import { describe, expect, test } from "vitest";
import { textHolds } from "./claims";
import { compare } from "./compare";

const file = "/p.py";
const array = (dtype, ...shape) => ({ kind: "array", dtype, shape });
const scalar = (dtype) => ({ kind: "scalar", dtype, shape: [] });
const python = (name, items) => ({ kind: "other", classes: [name, "object"], items });
const span = (line, endLine = line) => ({ file, line, endLine });
const run = (fields) => ({ finished: true, bindings: [], reached: [], failures: [], ...fields });
const kinds = ({ disagreements }) => disagreements.map(({ kind }) => kind);

describe("claims", () => {
  const place = { file, line: 1, column: 1, name: "a" };
  const judge = (claim, seen) =>
    compare(file, run({ bindings: [{ ...place, assignment: true, seen }] }), {
      diagnostics: [],
      types: [{ ...place, text: "unknown", array: claim }],
    });
  const table = array("int8", 2, 3);

  test.each([
    [{ dtype: "int8", shape: [2, 3] }, [], [1, 1, 1]],
    [{ dtype: "int8", shape: ["n", null] }, ["inexact"], [0, 1, 1]],
    [{ dtype: "int8", shape: null }, ["inexact"], [0, 1, 0]],
    [{ dtype: null, shape: [2, 3] }, ["inexact"], [0, 0, 1]],
    [undefined, ["inexact"], [0, 0, 0]],
    [{ dtype: "int16", shape: [2, 3] }, ["wrong"], [0, 0, 0]],
    [{ dtype: null, shape: [2, 4] }, ["wrong"], [0, 0, 0]],
    [{ dtype: null, shape: [null] }, ["wrong"], [0, 0, 0]],
    [{ dtype: null, shape: ["n", "n"] }, ["wrong"], [0, 0, 0]],
  ])("%j for int8[2, 3]", (claim, expected, [exact, dtype, rank]) => {
    const result = judge(claim, [table]);
    expect(kinds(result)).toEqual(expected);
    expect(result.counts).toMatchObject({ arrays: 1, exact, dtype, rank });
  });

  test.each([
    [[null, 3], []],
    [["n", 3], []],
    [[8, 3], []],
    [["n", "n"], ["inexact"]],
    [null, ["inexact"]],
    [[null, 4], ["wrong"]],
    [[3], ["wrong"]],
  ])("the shape %j for a tensor of shape (None, 3)", (shape, expected) => {
    expect(kinds(judge({ dtype: "int8", shape }, [array("int8", null, 3)]))).toEqual(expected);
  });

  test("a claim must hold at every execution", () => {
    const result = judge({ dtype: "int8", shape: [2, 3] }, [table, array("int8", 3, 3)]);
    expect(result.disagreements).toMatchObject([{ kind: "wrong", actual: "int8[3, 3]" }]);
  });

  test("calling something else an array is wrong", () => {
    const result = judge({ dtype: null, shape: null }, [python("float")]);
    expect(kinds(result)).toEqual(["wrong"]);
    expect(result.counts.arrays).toBe(0);
  });

  test("two bindings of a name on one line are told apart by column", () => {
    const bindings = [
      { ...place, assignment: true, seen: [table] },
      { ...place, column: 9, assignment: true, seen: [scalar("bool")] },
    ];
    const types = [{ ...place, column: 9, text: "bool", array: { dtype: "bool", shape: [] } }];
    const result = compare(file, run({ bindings }), { diagnostics: [], types });
    expect(result.counts).toMatchObject({ arrays: 2, exact: 1 });
    expect(kinds(result)).toEqual(["inexact"]);
  });
});

test.each([
  ["float64", scalar("float64"), true],
  ["float64", array("float64"), false],
  ["float64[]", scalar("float64"), false],
  ["float64[...]", scalar("float64"), true],
  ["float64", python("float"), false],
  ["int", scalar("int64"), false],
  ["int", python("float"), false],
  ["bool", python("bool"), true],
  ["bfloat16[2]", array("float32", 2), false],
  ["string[]", array("string", 1), false],
  ["tuple[key<fry>[2]]", python("tuple", [array("uint32", 2)]), false],
  ["Variable float32[?, 3]", array("float32", null, 3), true],
  ["unknown", python("Thing"), true],
  ["int8[3] | None", python("NoneType"), true],
  ["int8[3] | None", array("int8", 4), false],
  ["tuple[int, int]", python("tuple", [python("int")]), false],
  ["tuple[int, ...]", python("tuple", [python("int")]), true],
  ["tuple[?[2, n], int]", python("tuple", [array("int8", 2, 5), python("int")]), true],
  ["list[int8[2]]", python("list", [array("int8", 2), array("int8", 3)]), false],
])("the text %s against %j", (text, seen, holds) => {
  expect(textHolds(text, seen)).toBe(holds);
});

describe("errors", () => {
  const failure = { classes: ["ValueError"], message: "", frames: [span(5), span(2, 3)] };
  const raising = run({ reached: [span(1), span(2, 3), span(5)], failures: [failure] });
  const judge = (record, line, severity = "error") =>
    compare(file, record, { types: [], diagnostics: [{ file, line, severity }] });

  test.each([
    [5, "error", 1, []],
    [3, "error", 1, []],
    [5, "warning", 0, ["warning", "missed"]],
    [1, "error", 0, ["false", "missed"]],
    [6, "error", 0, ["unreached", "missed"]],
  ])("line %i, %s, in a program that raises", (line, severity, caught, expected) => {
    const result = judge(raising, line, severity);
    expect(result.counts).toMatchObject({ raising: 1, caught });
    expect(kinds(result)).toEqual(expected);
  });

  test("any error in a program that runs is false", () => {
    expect(kinds(judge(run({ reached: [span(1)] }), 1))).toEqual(["false"]);
    expect(kinds(judge(run({ reached: [span(1)] }), 2))).toEqual(["false"]);
  });

  test("a run that did not finish does not pass for a clean one", () => {
    expect(kinds(judge(run({ finished: false }), 1))).toEqual(["unfinished"]);
  });
});
