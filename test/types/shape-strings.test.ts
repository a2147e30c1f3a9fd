import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseCommaShape, parseSpacedShape } from "../../server/src/types/shape-strings";
import { SizeBindings, specText } from "../../server/src/types/sizes";

const OPTIONS = { seed: 1, numRuns: 3000 };
const PIECES = [..."nmN_#*?=+-%(){}[],. \t'019é", "...", "//", "**", ", ", "9".repeat(30)];
const noise = fc.oneof(
  fc.string({ unit: fc.constantFrom(...PIECES) }),
  fc.string({ unit: "binary" }),
);
const shapes = fc.option(fc.array(fc.option(fc.nat(3)), { maxLength: 5 }));

describe.each([
  ["jaxtyping", parseSpacedShape],
  ["nptyping", parseCommaShape],
])("a shape string of %s", (_, parse) => {
  test("gives a message, or specs that any shape can be matched with", () => {
    const property = fc.property(noise, shapes, (text, shape) => {
      const specs = parse(text);
      if (typeof specs === "string") return specs !== "";
      const answer = new SizeBindings().match(shape, specs);
      expect(specs.filter(({ kind }) => kind === "variadic").length).toBeLessThan(2);
      return (
        typeof answer === "boolean" || (shape !== null && !/NaN|undefined/.test(answer.reason))
      );
    });
    fc.assert(property, OPTIONS);
  });

  test.each(["[a,", "n+", "a=", "N a", "1 "])("may be %j many times over", (piece) => {
    expect(parse(`${piece.repeat(5000)}!,`)).toEqual(expect.any(String));
  });
});

test("a jaxtyping shape reads the same after it is printed", () => {
  const property = fc.property(noise, (text) => {
    const specs = parseSpacedShape(text);
    if (typeof specs === "string" || specs.some((spec) => "name" in spec && spec.name === ""))
      return;
    const printed = specs.map((spec) => (spec.kind === "any" ? "_" : specText(spec))).join(" ");
    expect(parseSpacedShape(printed)).toEqual(specs);
  });
  fc.assert(property, OPTIONS);
});
