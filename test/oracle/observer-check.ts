/** The oracle's own test on the frameworks: a blind observer would find every claim sound. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withScratchFolder } from "../support/files";
import { FRAMEWORKS } from "../support/python";
import { covers, describeObservation, type Run, recordRuns } from "./runs";

/** A comment is what its line binds, or `raises` if the line is in a traceback. */
const PROGRAM = `import jax, jax.numpy as jnp, keras, numpy as np, tensorflow as tf
v = tf.Variable([1.0])  # float32[1]
s = tf.constant("a")  # string[]
r = tf.ragged.constant([[1], []])  # Python RaggedTensor
p = tf.sparse.from_dense([1])  # Python SparseTensor
@tf.function(input_signature=[tf.TensorSpec([None, None]), tf.TensorSpec(None)])
def square(x, anything):
    y = anything  # float32[...]
    if tf.reduce_sum(x) > 0:
        x = x[:, :, None][..., 0]  # float32[None, None]
    return tf.matmul(x, x)  # raises
square(tf.ones((2, 3)), 1.0)  # raises
@tf.function
def traced(x):
    return tf.matmul(x, x)  # raises
traced(tf.ones((2, 3)))  # raises
def double(x):
    y = x * 2  # int64[None]
    return y
tf.data.Dataset.range(4).batch(2).map(double).map(lambda t: t if t[0] > 0 else -t)
dense = keras.layers.Dense(2)  # Python Dense
out = dense(keras.Input((3,)))  # float32[None, 2]
kernel = dense.kernel  # float32[3, 2]
sparse = keras.Input((3,), sparse=True)  # Python KerasTensor
def row(x):
    y = x * 2  # bfloat16[3]
    return y
j = jax.jit(jax.vmap(row))(jnp.ones((2, 3), jnp.bfloat16))  # bfloat16[2, 3]
n = np.asarray(j)  # bfloat16[2, 3]
key = jax.random.key(0)  # key<fry>[]
`;

/** The lines whose comment differs from what the oracle records. */
export function misobservedLines(): string[] {
  return withScratchFolder((folder) => {
    const file = join(folder, "observed.py");
    writeFileSync(file, PROGRAM);
    const run = recordRuns([{ path: file, stepwise: true }], FRAMEWORKS)[0] as Run;
    const frames = run.failures.flatMap((failure) => failure.frames);
    return PROGRAM.split("\n").flatMap((text, index) => {
      const line = index + 1;
      const seen = run.bindings.filter((each) => each.line === line).flatMap((each) => each.seen);
      const raises = frames.some((frame) => covers(frame, { file, line }));
      const recorded = raises ? "raises" : seen.map(describeObservation).join(", ");
      return recorded === (text.split("  # ")[1] ?? "")
        ? []
        : [`${text}\n    recorded: ${recorded}`];
    });
  });
}
