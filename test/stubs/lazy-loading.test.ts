import { beforeAll, expect, test } from "vitest";
import { initParser } from "../../server/src/syntax/parser";
import { checkerOver, currentStubs, hostOver } from "./engine";

const FRAMEWORK_STUB = /^(tensorflow|keras|jax|_tensors|_windows)(\.|$)/;

beforeAll(initParser);

function frameworkStubsLoadedBy(source: string): string[] {
  const host = hostOver([currentStubs()], "2.5");
  const asked = new Set<string>();
  const stub = (name: string) => {
    asked.add(name);
    return host.stub(name);
  };
  expect(checkerOver({ ...host, stub })(source).findings).toHaveLength(1);
  return [...asked].filter((name) => FRAMEWORK_STUB.test(name));
}

const PROGRAM = `import numpy as np
import numpy.typing as npt
def centre(x: npt.NDArray[np.float32], other):
    return np.asarray(other) + x - x.mean(axis=0)
a = centre(np.random.default_rng(0).normal(size=(3, 4)).astype("f4"), [1, 2, 3, 4])
b = np.linalg.inv(np.fft.fft(a @ a.T))
np.ones(2) + np.ones(3)
`;

test("a file that imports only NumPy loads no stub of TensorFlow, Keras or JAX", () => {
  expect(frameworkStubsLoadedBy(PROGRAM)).toEqual([]);
});

test("a file that uses JAX loads its stubs, and none of the others'", () => {
  const loaded = frameworkStubsLoadedBy(`import jax.numpy as jnp\nj = jnp.ones(2)\n${PROGRAM}`);
  expect(loaded).toContain("jax.numpy");
  expect(loaded.filter((name) => /^(tensorflow|keras)/.test(name))).toEqual([]);
});
