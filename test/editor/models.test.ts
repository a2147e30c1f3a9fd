import { expect, test } from "vitest";
import { complete } from "../../server/src/features/completion";
import { hintsIn } from "../../server/src/features/hints";
import { hover } from "../../server/src/features/hover";
import { opened } from "./opened";

const MODEL = `import keras
from keras import layers
model = keras.Sequential([
    keras.Input((8, 8, 1)),
    layers.Conv2D(4, 3),
    layers.Flatten(),
])
model.add(layers.Dense(2))
`;

function hinted(source) {
  const { project, file } = opened(source);
  const settings = { show: "informative", parameters: false, maxLength: 40 };
  return hintsIn(project, file, { start: 0, end: file.text.length }, settings).map(
    ({ offset, label }) => `${file.text.slice(0, offset).split(/\n */).at(-1)}${label}`,
  );
}

test("each layer of a sequential model shows its output", () => {
  expect(hinted(MODEL)).toMatchInlineSnapshot(`
    [
      "layers.Conv2D(4, 3) → float32[?, 6, 6, 4]",
      "layers.Flatten() → float32[?, 144]",
      "model.add(layers.Dense(2) → float32[?, 2]",
    ]
  `);
});

test("a subclassed model's layers show theirs where they are made, and a functional one's once", () => {
  const source = `import keras
class Net(keras.Model):
    def __init__(self):
        super().__init__()
        self.dense = keras.layers.Dense(3)
    def call(self, x):
        return self.dense(x)
h = keras.layers.Dense(5)(keras.Input((4,)))
Net()(h)`;
  expect(hinted(source)).toMatchInlineSnapshot(`
    [
      "self.dense = keras.layers.Dense(3) → float32[?, 3]",
      "h: float32[?, 5]",
      "Net() → float32[?, 3]",
    ]
  `);
});

test("hovering a model shows its summary", () => {
  const { project, file, offset } = opened(`${MODEL}mo‸del`);
  expect(
    hover(project, file, offset)
      ?.blocks.map(({ text }) => text)
      .join("\n"),
  ).toMatchInlineSnapshot(`
    "model: Sequential
    layer    output               parameters
    Conv2D   float32[?, 6, 6, 4]          40
    Flatten  float32[?, 144]               0
    Dense    float32[?, 2]               290
    total                                330"
  `);
});

test("every public name completes, with or without a rule", () => {
  const labels = (source) => {
    const { project, file, offset } = opened(source);
    return complete(project, file, offset, "all")?.items.map(({ label }) => label);
  };
  const tf = labels("import tensorflow as tf\ntf.‸");
  expect(tf).toEqual(expect.arrayContaining(["add", "keras", "raw_ops", "recompute_grad"]));
  expect(labels("import tensorflow as tf\ntf.zeros([2], dtype=‸)")).toContain("tf.float32");
  expect(labels("from tensorflow.keras import layers\nlayers.‸")).toContain("FlaxLayer");
});

test("a mode that a file which runs with this one switches makes the dtype unknown", () => {
  const dense = "import keras\n‸y = keras.layers.Dense(2)(np.ones((1, 3)))";
  const policy = "import keras\nkeras.mixed_precision.set_global_policy('mixed_float16')\n";
  const typeWith = (others) => {
    const { project, file, offset } = opened(dense, others);
    return hover(project, file, offset)?.blocks[0].text;
  };
  expect(typeWith({ "modes.py": policy, "run.py": "import modes\nimport main\n" })).toBe(
    "y: ?[1, 2]",
  );
  expect(typeWith({ "conftest.py": policy })).toBe("y: ?[1, 2]");
  expect(typeWith({ "another_script.py": policy })).toBe("y: float32[1, 2]");
});
