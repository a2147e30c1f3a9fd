/** The rules about ranks and sizes. */
import type { Explanation } from "./explanation";

export const SHAPE_RULES = {
  broadcast: {
    text: `\
An elementwise operation lines its operands' shapes up from the last axis. Each pair of
sizes must be equal, or one of them 1. A reduction without \`keepdims=True\` is a common
cause: it drops an axis, and the ones before it shift.`,
    faulty: `\
x = np.ones((3, 4))
centred = x - x.mean(axis=1)`,
    fixed: `\
x = np.ones((3, 4))
centred = x - x.mean(axis=1, keepdims=True)`,
    raises: "ValueError",
  },
  shape: {
    text: `\
Many functions need a certain rank, a square matrix, or arguments of matching lengths.
This rule covers the demands on a shape that have no rule of their own.`,
    faulty: `\
a = np.eye(4, 3)
inverse = np.linalg.inv(a)`,
    fixed: `\
a = np.eye(4, 3)
inverse = np.linalg.pinv(a)`,
    raises: "LinAlgError",
  },
  matmul: {
    text: `\
In \`a @ b\`, the last size of \`a\` must equal the second to last of \`b\`, or its only one
if \`b\` is a vector. Products such as \`dot\` make the same demand. Often one operand needs
transposing.`,
    faulty: `\
x = np.ones((100, 3))
weights = np.ones((8, 3))
y = x @ weights`,
    fixed: `\
x = np.ones((100, 3))
weights = np.ones((8, 3))
y = x @ weights.T`,
    raises: "ValueError",
  },
  reshape: {
    text: `\
Reshaping rearranges elements, and neither adds nor drops any. One size may be -1, which
stands for whatever is left, provided that the others divide the total.`,
    faulty: `\
pixels = np.zeros((28, 28, 3))
rows = pixels.reshape(784)`,
    fixed: `\
pixels = np.zeros((28, 28, 3))
rows = pixels.reshape(-1, 3)`,
    raises: "ValueError",
  },
  concatenate: {
    text: `\
Joined arrays must have the same rank, and the same size on every axis but the one that
they are joined along. A vector needs a second axis before it can become a column.`,
    faulty: `\
x = np.ones((5, 3))
bias = np.ones(5)
design = np.concatenate([x, bias], axis=1)`,
    fixed: `\
x = np.ones((5, 3))
bias = np.ones(5)
design = np.concatenate([x, bias[:, None]], axis=1)`,
    raises: "ValueError",
  },
  axis: {
    text: `\
An array of rank n has the axes 0 to n - 1, or -n to -1 from the end. An integer index
or a reduction removes one, so an axis that existed earlier may be gone.`,
    faulty: `\
row = np.ones((3, 4))[0]
total = row.sum(axis=1)`,
    fixed: `\
row = np.ones((3, 4))[0]
total = row.sum(axis=0)`,
    raises: "AxisError",
  },
  index: {
    text: `\
An integer index must lie within its axis, and there can be no more indices than axes.
An array used as an index must hold integers, or be a mask as long as the axes that it
covers.`,
    faulty: `\
points = np.zeros((10, 3))
z = points[:, 3]`,
    fixed: `\
points = np.zeros((10, 3))
z = points[:, 2]`,
    raises: "IndexError",
  },
  ragged: {
    text: `\
An array is rectangular, so sequences at the same depth must be equally long. Pad the
short ones, or keep a list of arrays.`,
    faulty: "rows = np.array([[1, 2, 3], [4, 5]])",
    fixed: "rows = np.array([[1, 2, 3], [4, 5, 0]])",
    raises: "ValueError",
  },
  "truth-value": {
    text: `\
\`if\`, \`while\`, \`and\`, \`or\` and \`not\` need one truth value, and a comparison of arrays
gives one for each element. Choose with \`.any()\` or \`.all()\`, and combine masks with \`&\`
and \`|\`.`,
    faulty: `\
x = np.arange(5)
if x > 2:
    print("large")`,
    fixed: `\
x = np.arange(5)
if (x > 2).any():
    print("large")`,
    raises: "ValueError",
  },
  "not-scalar": {
    text: `\
\`float()\`, \`int()\` and the functions of \`math\` take one number. Reduce or index the
array first, or use the NumPy function that works on each element.`,
    faulty: `\
errors = np.ones(4)
loss = float(errors**2)`,
    fixed: `\
errors = np.ones(4)
loss = float(np.mean(errors**2))`,
    raises: "TypeError",
  },
  unpack: {
    text: `\
Unpacking an array walks along its first axis, which must be as long as the list of
targets. A shape has one item for each axis. A 0-d array cannot be iterated at all.`,
    faulty: `\
image = np.zeros((480, 640, 3))
height, width = image.shape`,
    fixed: `\
image = np.zeros((480, 640, 3))
height, width = image.shape[:2]`,
    raises: "ValueError",
  },
  "failed-check": {
    text: `\
The values that reach an \`assert\`, or a test that guards a \`raise\`, can never pass it.
Either the value or the check is wrong. A check in a function is reported at the call
that fails it.`,
    faulty: `\
def gram(x):
    assert x.ndim == 2
    return x.T @ x

gram(np.ones(3))`,
    fixed: `\
def gram(x):
    assert x.ndim == 2
    return x.T @ x

gram(np.ones((1, 3)))`,
    raises: "AssertionError",
  },
  "size-mismatch": {
    text: `\
The sizes are symbolic and differ, so the line works only for special inputs, such as a
square matrix or an axis of length 1. That is why it is not an error.`,
    faulty: `\
def growth(values):
    x = np.asarray(values)
    (n,) = x.shape
    return x[1:] / x`,
    fixed: `\
def growth(values):
    x = np.asarray(values)
    (n,) = x.shape
    return x[1:] / x[:-1]`,
  },
  "accidental-outer": {
    text: `\
A vector and a column broadcast to a square of all pairs. Nothing raises, and a later
mean hides the slip. Flatten the column, or write the new axis out with \`None\` if you do
want all pairs.`,
    faulty: `\
y = np.ones(5)
predicted = np.ones((5, 2)) @ np.ones((2, 1))
loss = np.mean((y - predicted) ** 2)`,
    fixed: `\
y = np.ones(5)
predicted = np.ones((5, 2)) @ np.ones((2, 1))
loss = np.mean((y - predicted.ravel()) ** 2)`,
  },
} satisfies Record<string, Explanation>;
