import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  boundsOf,
  dimKey,
  dimLess,
  dimsEqual,
  divideExactly,
  maxDim,
  minDim,
} from "../../server/src/domain/dim";
import { Failure } from "../../server/src/domain/failure";
import { broadcastInto, broadcastShapes } from "../../server/src/domain/shapes/broadcast";
import { rangeLength, sliceItems, sliceLength } from "../../server/src/domain/shapes/slice";
import {
  assignments,
  dimOf,
  expressions,
  integerOf,
  leaves,
  RUNS,
  shortExpressions,
  substitute,
} from "./laws-expressions";

function law(name, ...parts) {
  test(name, () => fc.assert(fc.property(...parts), RUNS));
}

function defined(expression, values) {
  const value = integerOf(expression, values);
  fc.pre(!Number.isNaN(value));
  return value;
}

/** Unknown is always allowed; anything else must be right. */
const expectSound = (ours, truth) => void expect([null, truth]).toContain(ours);

describe("sizes", () => {
  law("a normal form has the value of its expression", expressions, assignments, (e, values) =>
    expectSound(substitute(dimOf(e), values), defined(e, values)),
  );

  law("the value lies within the bounds", expressions, assignments, (e, values) => {
    const [low, high] = boundsOf(dimOf(e));
    return low <= defined(e, values) && defined(e, values) <= high;
  });

  law("a decided comparison is right", expressions, expressions, assignments, (e, f, values) => {
    const [a, b, x, y] = [dimOf(e), dimOf(f), defined(e, values), defined(f, values)];
    expectSound(dimsEqual(a, b), x === y);
    expectSound(dimLess(a, b), x < y);
    expectSound(substitute(minDim(a, b), values), Math.min(x, y));
    expectSound(substitute(maxDim(a, b), values), Math.max(x, y));
  });

  law(
    "an exact quotient multiplies back",
    expressions,
    shortExpressions,
    assignments,
    (e, f, at) => {
      const quotient = substitute(divideExactly(dimOf(e), dimOf(f)), at);
      return quotient === null || quotient * defined(f, at) === defined(e, at);
    },
  );

  law("equal expressions have one spelling", leaves, leaves, leaves, (a, b, c) => {
    const expectSame = (left, right) => {
      expect(dimOf(left)).not.toBeNull();
      expect(dimKey(dimOf(left))).toBe(dimKey(dimOf(right)));
    };
    for (const op of ["+", "*"]) {
      expectSame([a, op, b], [b, op, a]);
      expectSame([[a, op, b], op, c], [a, op, [b, op, c]]);
    }
    expectSame([a, "*", [b, "+", c]], [[a, "*", b], "+", [a, "*", c]]);
    expectSame([[a, "+", b], "-", b], a);
    // A term leaves a quotient only whole: 4 * n // 3 is not rewritten as n + n // 3.
    if (a !== b) expectSame([[[a, "*", 3], "+", b], "//", 3], [a, "+", [b, "//", 3]]);
    if (b !== 0) expectSame([[a, "*", b], "//", b], a);
  });
});

/** The positions that Python's slice picks, by filtering rather than by arithmetic. */
function picked(start, stop, step = 1, length = 0) {
  const from = (bound) => (bound < 0 ? bound + length : bound);
  const all = Array.from({ length }, (_, at) => at);
  const inside =
    step > 0
      ? all.filter((at) => at >= from(start ?? 0) && at < from(stop ?? length))
      : all.filter((at) => at <= from(start ?? length) && (stop === undefined || at > from(stop)));
  return (step > 0 ? inside : inside.reverse()).filter((_, at) => at % step === 0);
}

describe("slices", () => {
  const omitted = (part) => fc.option(part, { nil: undefined, freq: 3 });
  const number = fc.integer({ min: -9, max: 9 });
  const steps = fc.constantFrom(undefined, 1, 2, 3, -1, -2);
  const bound = omitted(shortExpressions);
  const parts = fc.tuple(bound, bound, steps, shortExpressions, assignments);

  function measure([start, stop, step, length, values]) {
    const [from, to, size] = [start, stop, length].map((e) =>
      e === undefined ? e : defined(e, values),
    );
    fc.pre(size >= 0);
    const [lower, upper] = [start, stop].map((e) => (e === undefined ? e : dimOf(e)));
    const ours = sliceLength({ start: lower, stop: upper, step }, dimOf(length));
    return { ours, truth: picked(from, to, step, size).length, from, to, size, lower, upper };
  }

  law(
    "numbers give what Python gives",
    omitted(number),
    omitted(number),
    steps,
    fc.nat(7),
    (start, stop, step, length) => {
      const truth = picked(start, stop, step, length);
      expect(sliceItems(picked(0, length, 1, length), { start, stop, step })).toEqual(truth);
      expect(sliceLength({ start, stop, step }, length)).toBe(truth.length);
    },
  );

  law("a length that is a number never rests on an assumption", parts, (slice) => {
    const { ours, truth } = measure(slice);
    return typeof ours !== "number" || ours === truth;
  });

  law("a symbolic length is right when the bounds lie in order inside the axis", parts, (slice) => {
    const { ours, truth, from = 0, size, to = size, lower = 0, upper = 0 } = measure(slice);
    // `n - 1` is taken to count from the front.
    const isAsRead = (dim, value) => value >= 0 || boundsOf(dim)[1] < 0;
    const [first, last] = [from, to].map((value) => (value < 0 ? value + size : value));
    fc.pre(isAsRead(lower, from) && isAsRead(upper, to));
    fc.pre(first >= 0 && first <= last && last <= size);
    expectSound(substitute(ours, slice[4]), truth);
  });

  law("a range's length counts its values", number, number, number, (start, stop, step) => {
    fc.pre(step !== 0);
    let count = 0;
    for (let at = start; step > 0 ? at < stop : at > stop; at += step) count++;
    expect(rangeLength(start, stop, step)).toBe(count);
  });
});

describe("broadcasting", () => {
  const shapes = fc.array(fc.constantFrom(0, 1, 1, 2, 3), { maxLength: 4 });
  const vague = fc.array(fc.constantFrom(0, 1, 2, 3, "n", "m", "i"), { maxLength: 3 });
  const broadcast = (...all) => {
    const result = all.includes("fails") ? "fails" : broadcastShapes(all, () => {});
    return result instanceof Failure ? "fails" : result;
  };

  law("each axis takes the one size that is not 1", shapes, shapes, (a, b) => {
    const rank = Math.max(a.length, b.length);
    const axes = Array.from({ length: rank }, (_, axis) => [
      ...new Set([a.at(axis - rank), b.at(axis - rank)].filter((size) => (size ?? 1) !== 1)),
    ]);
    const fails = axes.some((sizes) => sizes.length > 1);
    expect(broadcast(a, b)).toEqual(fails ? "fails" : axes.map(([size]) => size ?? 1));
  });

  law("it is commutative, associative and idempotent", shapes, shapes, shapes, (a, b, c) => {
    expect(broadcast(a, b)).toEqual(broadcast(b, a));
    expect(broadcast(broadcast(a, b), c)).toEqual(broadcast(a, broadcast(b, c)));
    expect(broadcast(a, a, [])).toEqual(a);
  });

  law("a shape stretches into a target that it leaves unchanged", shapes, shapes, (a, target) => {
    const fits = broadcastInto(a, target, false, () => {}) === null;
    expect(fits).toBe(JSON.stringify(broadcast(a, target)) === JSON.stringify(target));
  });

  law(
    "symbolic sizes claim nothing that their values contradict",
    vague,
    vague,
    assignments,
    (a, b, values) => {
      const truth = broadcast(...[a, b].map((shape) => shape.map((e) => integerOf(e, values))));
      const ours = broadcast(a.map(dimOf), b.map(dimOf));
      if (truth === "fails") return;
      expect(ours).not.toBe("fails");
      expect(ours).toHaveLength(truth.length);
      for (const [axis, dim] of ours.entries()) expectSound(substitute(dim, values), truth[axis]);
    },
  );
});
