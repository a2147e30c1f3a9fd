import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { parseDType } from "../../server/src/domain/dtypes/parse";
import { Failure } from "../../server/src/domain/failure";
import { groupsOf } from "../../server/src/domain/regex";
import { contract, parseSubscripts } from "../../server/src/domain/shapes/einsum";
import { parseSignature } from "../../server/src/domain/shapes/gufunc";
import { initParser, parse } from "../../server/src/syntax/parser";
import { parseDocstring } from "../../server/src/types/docstring";
import { parseDocType } from "../../server/src/types/docstring-types";
import { parseCommaShape, parseSpacedShape } from "../../server/src/types/shape-strings";
import { notebookSource } from "../../server/src/workspace/notebook";

const SEED = 11;
/** Long enough to overflow a recursion, and for runaway backtracking never to end. */
const LONG = 20_000;
const TARGET = { legacy: false, version: [2, 3], platform: "linux" };
const ODD = [
  " ",
  "\n",
  "\t",
  "\\",
  "é",
  "\ud800",
  "\0",
  "9".repeat(20),
  "constructor",
  "__proto__",
];
const PYTHON = `x 1 . , : = ( ) [ ] { } ' " ''' f' f" !r # * - @ ; if else for in lambda def class`;

function einsum(text) {
  const subscripts = parseSubscripts(text);
  if (subscripts instanceof Failure) return;
  const shapes = subscripts.inputs.map(() => [2, 2]);
  contract(subscripts, shapes, false, () => {});
}

const PARSERS: Record<string, [(text: string) => unknown, string]> = {
  dtype: [(text) => parseDType(text, TARGET), "< | f i U S M8 m8 4 0 , ( ) [ ] s / - float32"],
  einsum: [einsum, "i j B , -> - . ..."],
  "gufunc signature": [parseSignature, "( ) , n m? 3 -> (n),"],
  "spaced shape": [parseSpacedShape, "n 3 * # _ ... + - // ** ( ) { } = ? , min("],
  "comma shape": [parseCommaShape, "n 3 * , ... [ ] ( ) ' + - Any"],
  "docstring type": [
    parseDocType,
    "array of shape ( ) [ ] { } , n 3 ... or optional ` default= -D",
  ],
  docstring: [
    parseDocstring,
    "Parameters\n----------\n Returns\n-------\n Args:\n :param x : - ( ) , * ` ndarray shape",
  ],
  "regular expression": [
    (text) => groupsOf(text, true),
    "( ) (? (?P< (?# (?( > : [ ] ^ | * { } 0 # a",
  ],
  source: [parse, PYTHON],
  "notebook cell": [
    (text) => notebookSource("a.ipynb", [{ index: 0, text }]).tree,
    `${PYTHON} % %% ! ? $ >>> %time %%time %%capture %timeit -n`,
  ],
};

beforeAll(initParser);

describe.each(Object.entries(PARSERS))("the %s parser", (_, [read, words]) => {
  const pieces = [...words.split(" "), ...ODD];
  const text = (maxLength: number) =>
    fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));

  test("never throws", () => {
    const property = fc.property(text(16), (input) => {
      expect(() => read(input)).not.toThrow();
    });
    fc.assert(property, { seed: SEED, numRuns: 300 });
  });

  test("copes with a piece that repeats", () => {
    const property = fc.property(text(3), text(2), text(2), (head, piece, tail) => {
      const input = head + piece.repeat(LONG / (piece.length || 1)) + tail;
      expect(() => read(input)).not.toThrow();
    });
    fc.assert(property, { seed: SEED, numRuns: 6, endOnFailure: true });
  });
});
