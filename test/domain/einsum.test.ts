import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Failure } from "../../server/src/domain/failure";
import { contract, parseSubscripts } from "../../server/src/domain/shapes/einsum";
import { libraries } from "./dtype-probe";

const SEED = 7;

function shapeOf({ text, shapes }) {
  const subscripts = parseSubscripts(text);
  if (subscripts instanceof Failure) return subscripts;
  const result = contract(subscripts, shapes, false, () => {});
  return result instanceof Failure ? result : result.shape;
}

const size = fc.constantFrom(2, 2, 2, 2, 2, 1, 3, 0);
const labels = fc.array(fc.constantFrom("i", "j", "k", "B", "..."), { maxLength: 3 });
const operand = labels.chain((term) => {
  const letters = term.filter((label) => label !== "...").length;
  const maxLength = letters + (letters < term.length ? 2 : 0);
  return fc.record({
    term: fc.constant(term),
    shape: fc.array(size, { minLength: letters, maxLength }),
  });
});
const slip = fc.option(fc.tuple(fc.nat(), fc.constantFrom(..." .,->i1é", "->", "...")), {
  freq: 2,
});

/** Mostly well-formed calls, half of them with one token inserted somewhere. */
const call = fc
  .tuple(fc.array(operand, { minLength: 1, maxLength: 3 }), fc.option(labels, { freq: 2 }), slip)
  .map(([operands, output, inserted]) => {
    const inputs = operands.map(({ term }) => term.join("")).join(",");
    const text = output ? `${inputs}->${output.join("")}` : inputs;
    const at = inserted ? inserted[0] % (text.length + 1) : 0;
    return {
      text: text.slice(0, at) + (inserted?.[1] ?? "") + text.slice(at),
      shapes: operands.map(({ shape }) => shape),
    };
  });

describe.each(libraries())("einsum on NumPy $version", (numpy) => {
  test("random subscripts give the library's shape, or fail where it does", () => {
    const calls = fc.sample(call, { seed: SEED, numRuns: 5000 });
    const accepted = calls.filter((each) => !(shapeOf(each) instanceof Failure));
    expect(accepted.length).toBeGreaterThan(calls.length / 5);
    const written = calls.map(({ text, shapes }) => JSON.stringify([text, ...shapes]));
    const source = "lambda call: np.shape(np.einsum(call[0], *map(np.zeros, call[1:])))";
    const answers = numpy.ask(source, [written]);
    const disagreements = calls.filter((each, at) => {
      const [ours, { raised, value }] = [shapeOf(each), answers[at]];
      return ours instanceof Failure ? !raised : raised || `${ours}` !== `${value}`;
    });
    expect(disagreements.slice(0, 10)).toEqual([]);
  });
});

test("hiding an operand's shape never makes a call fail, or changes a size", () => {
  const property = fc.property(call, fc.nat(), ({ text, shapes }, pick) => {
    const whole = shapeOf({ text, shapes });
    fc.pre(!(whole instanceof Failure));
    const partial = shapeOf({ text, shapes: shapes.with(pick % shapes.length, null) });
    if (partial === null) return;
    expect(partial.map((dim, axis) => dim ?? whole[axis])).toEqual(whole);
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
});

test("any text parses or is refused", () => {
  const property = fc.property(fc.string({ unit: "binary" }), (text) => {
    const parsed = parseSubscripts(text);
    if (!(parsed instanceof Failure)) expect(text).toMatch(/^[A-Za-z,. ]*(->[A-Za-z. ]*)?$/);
  });
  fc.assert(property, { seed: SEED, numRuns: 2000 });
});
