import { beforeAll, expect, test } from "vitest";
import { checkStubs } from "../../scripts/check-stubs";
import { initParser } from "../../server/src/syntax/parser";
import { editedStubs } from "./engine";

const SLIPS = `
import numpy as np
from arraylens import check_axis, warn, no_such_primitive
from numpy._version import VERSION

if VERSION >= (2, 0):
    def newer(a): ...

def own(a, *, b=1): ...

class Holder:
    size = 1
    def method(self):
        return size

def rule(a):
    typo(a)
    np.linalg.no_such_function(a)
    check_axis(a)
    own(a, c=2)
    warn("no-such-warning", "text")
    newer(a)
    raise ValueError("text", rule="no-such-rule")
`;

const SOUND = `
from numpy._version import VERSION

if VERSION >= (2, 0):
    def newer(a): ...

def guarded[T](a: T, *rest):
    if VERSION >= (2, 0) and newer(*rest):
        return [newer(each) for each in a]
    if VERSION < (2, 0):
        return None
    return newer(a)
`;

const PRIMITIVES = `
def check_axes(axes, rank): ...
def unwritten(a): ...
`;

let found: (module: string) => string[];

beforeAll(async () => {
  await initParser();
  const slips = checkStubs(
    editedStubs({ slips: SLIPS, sound: SOUND, "arraylens.a_draft": PRIMITIVES }),
  );
  found = (name) =>
    slips
      .filter(({ module }) => module === name)
      .map(({ message, versions }) => [message, ...versions].join(" "));
});

test("names, imports, calls and rules that do not resolve are reported", () => {
  expect(found("slips").sort()).toEqual([
    "`check_axis` is missing its argument `ndim`",
    "`newer` is not defined 1.26",
    "`numpy.linalg.no_such_function` is not defined",
    "`own` has no parameter `c`",
    "`size` is not defined",
    "`typo` is not defined",
    'the rule "no-such-rule" is not declared',
    'the rule "no-such-warning" is not declared',
    "the stub slips imports no_such_primitive, which does not exist",
  ]);
});

test("a use behind a test of the version is not", () => {
  expect(found("sound")).toEqual([]);
});

test("a primitive must be implemented as it is declared", () => {
  expect(found("arraylens.a_draft")).toEqual([
    "only the declaration accepts check_axes(axes=_,rank=_)",
    "the primitive `unwritten` has no implementation",
  ]);
});
