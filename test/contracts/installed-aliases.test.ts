import { beforeAll, expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { pythonFor } from "../support/python";
import { expectMarked } from "./installed-project";

beforeAll(initParser);

test("optype's array aliases are promises", () => {
  const { types } = expectMarked(
    `import numpy as np
import optype.numpy as onp
from optype.numpy import Array2D
Vector = onp.Array1D[np.float64]
def f(v: Vector, m: "Array2D[np.float32] | None" = None, n: onp.ArrayND[np.int8, tuple[int]] = None): ...
def alone(v: Vector, m: Array2D):
    a = v
    b = m
    v[0, 0]  # error[index]
f(np.zeros(3), np.eye(2, dtype="f4"), np.zeros(2, "i1"))
f(np.eye(2))  # error[annotation]
f(np.zeros(3), np.eye(2))  # error[annotation]
f(np.zeros(3), n=np.eye(2, dtype="i1"))  # error[annotation]`,
    {},
    pythonFor("aliases"),
  );
  expect([types.a, types.b]).toEqual(["float64[?]", "?[?, ?]"]);
});

test("optype's array-likes take what converts", () => {
  const { types } = expectMarked(
    `import numpy as np
import optype.numpy as onp
class Series:
    def __len__(self): ...
    def __array__(self): ...
def loose(x: onp.ToFloat1D): ...
def strict(x: onp.ToFloatStrict1D): ...
def nested(x: onp.ToIntND): ...
def single(x: onp.ToFloat32_1D): ...
def alone(x: onp.ToFloat1D):
    y = x
loose([1, 2.0, np.float32(1)])
loose(range(3))
loose(np.arange(3))
loose(np.eye(2))
loose(Series())
loose(np.zeros(2, complex))  # error[annotation]
loose([[1.0]])  # error[annotation]
loose(1.0)  # error[annotation]
strict(np.zeros(2))
strict(np.eye(2))  # error[annotation]
nested([[1], (2,), np.arange(1)])
nested([[1.5]])  # error[annotation]
nested(np.zeros(2))  # error[annotation]
single(np.zeros(2, "i2"))
single(np.zeros(2))  # error[annotation]`,
    {},
    pythonFor("aliases"),
  );
  expect(types.y).toBe("unknown");
});

test("numtype's aliases are promises", () => {
  const { types } = expectMarked(
    `import numpy as np
import _numtype as nt
def f(m: nt.Array2D[np.float32]): ...
def g(x: nt.CoFloating_1ds): ...
def h(x: nt.Array[nt.integer8]): ...
def alone(m: nt.Array3D[np.uint8]):
    a = m
f(np.eye(2, dtype="f4"))
f(np.zeros(2, "f4"))  # error[annotation]
g([1.0, np.float32(2)])
g(np.arange(3))
g(np.eye(2))  # error[annotation]
h(np.eye(2, dtype="u1"))
h(np.eye(2))  # error[annotation]`,
    {},
    pythonFor("aliases"),
  );
  expect(types.a).toBe("uint8[?, ?, ?]");
});
