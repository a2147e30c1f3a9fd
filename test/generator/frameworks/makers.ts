/** The pieces from which each library's arguments are described. */
import { type Maker as AnyMaker, code, oneOf } from "../arguments";
import { type Term, text } from "../calls";
import { quoted, type TensorDraw } from "./draw";

export type Maker = AnyMaker<TensorDraw>;
/** The pattern is tried on `rule:parameter`, such as `tensorflow.nn.conv2d:filters`. */
export type Hint = readonly [RegExp, Maker];
type Shape = readonly number[];

/** What the main tensor of a rule is like, when the call is meant to work. */
export interface Habit {
  readonly shapes?: readonly Shape[];
  readonly dtypes?: readonly string[];
  readonly fill?: string;
}
export type Habits = readonly (readonly [RegExp, Habit])[];

export const FLOATS = quoted("float32 float32 float32 float32 float64 float16 bfloat16");
export const INTEGERS = quoted("int32 int32 int32 int64 uint8");
export const BOOLEANS = quoted("bool");
export const COMPLEX = quoted("complex64");
export const VECTORS = [[3], [4]];
export const MATRICES = [
  [2, 3],
  [3, 3],
  [4, 2],
  [2, 3, 4],
];
export const SQUARES = [
  [3, 3],
  [3, 3],
  [2, 3, 3],
];
export const SEQUENCES = [
  [2, 6, 3],
  [2, 5, 4],
];
export const IMAGES = [
  [2, 6, 6, 3],
  [1, 5, 8, 4],
  [2, 4, 4, 1],
];
export const VOLUMES = [
  [2, 4, 4, 4, 3],
  [1, 5, 4, 6, 2],
];

/** The first choices, or now and then one of the second. */
export const mostly =
  (usual: Maker | string, odd: Maker | string): Maker =>
  (draw) => {
    const maker = draw.slips(0.3) ? odd : usual;
    return typeof maker === "string" ? draw.code(maker) : maker(draw);
  };

/** A tensor whose shape follows from that of the main one, but for a slip. */
export const shaped =
  (shapeFor: (shape: Shape, draw: TensorDraw) => Shape, dtype?: string, fill?: string): Maker =>
  (draw) => {
    const shape = shapeFor(draw.theme.shape, draw);
    const held = draw.slips(0.15) ? draw.dtype() : dtype ? `"${dtype}"` : draw.theme.dtype;
    return draw.arrayLike(draw.slips(0.25) ? draw.slipped(shape) : shape, held, fill);
  };

/** Python integers that follow from the main tensor's shape, but for a slip. */
export const sizes =
  (sizesFor: (shape: Shape, draw: TensorDraw) => Shape): Maker =>
  (draw) => {
    const values = sizesFor(draw.theme.shape, draw);
    const meant = draw.slips(0.25) ? draw.slipped(values) : values;
    if (draw.library !== "tensorflow" || !draw.slips(0.15)) return draw.integers(meant);
    return text(`tf.constant([${meant.join(", ")}], "int32")`);
  };

export const last = (shape: Shape): number => shape.at(-1) ?? 1;
export const spatial = (shape: Shape): Shape => shape.slice(1, -1);
export const tupleOf =
  (...makers: Maker[]): Maker =>
  (draw): Term => ({ kind: "tuple", items: makers.map((maker) => maker(draw)) });

export const leading: Maker = (draw) => draw.leading();
export const operand: Maker = (draw) => draw.operand();
export const alike = shaped((shape) => shape);
export const scalar = shaped(() => []);
export const channels = shaped((shape) => [last(shape)]);
export const mask = shaped((shape) => shape, "bool");
export const labels = shaped((shape) => shape.slice(0, -1), "int32", "zeros");
export const positions = shaped((_, draw) => draw.pick([[2], [2], [], [2, 2]]), "int32", "zeros");
export const factor = shaped((shape, draw) => [...shape.slice(0, -2), last(shape), draw.size()]);
export const flag = code("True | False");
export const small = mostly("1 | 2 | 2 | 3", "0 | -1 | 5 | 7 | 2.0");
export const share = mostly("0.5 | 0.25 | 0.1", "0 | 1 | 1.5 | -0.5 | 0.0");
export const ownAxis: Maker = (draw) => {
  const rank = Math.max(draw.theme.shape.length, 1) + Number(draw.slips(0.25));
  return text(draw.int(-rank, rank - 1));
};
export const newShape = mostly(
  sizes((shape, draw) => (draw.chance(0.5) ? shape : draw.shape())),
  "3 | () | (-1, 2) | (2.0, 3) | (None, 3) | [0]",
);
export const reshaped = sizes((shape, draw) => {
  const total = shape.reduce((product, size) => product * size, 1);
  return draw.pick([[total], [-1], [-1, last(shape)], shape.toReversed(), [1, total], [2, -1]]);
});
export const paddings: Maker = (draw) => {
  const shape = draw.slips(0.25) ? draw.slipped(draw.theme.shape) : draw.theme.shape;
  return draw.sequence(shape.map(() => draw.integers([draw.int(0, 1), draw.int(0, 2)])));
};
/** One number for every spatial axis, or one for each. */
export const window = (...choices: number[]): Maker =>
  oneOf(
    (draw) => text(draw.slips(0.1) ? draw.pick([0, 9]) : draw.pick(choices)),
    sizes((shape, draw) => spatial(shape).map(() => draw.pick(choices))),
  );
export const dtype: Maker = (draw) => {
  const name = draw.chance(0.5) ? draw.theme.dtype : draw.dtype();
  if (draw.slips(0.15)) return draw.code("float | int | bool | np.float32 | np.float64 | np.int64");
  if (draw.library === "keras" || draw.chance(0.2)) return text(name);
  return text(`${draw.library === "jax" ? "jnp" : "tf"}.${JSON.parse(name)}`);
};
export const unary = code(
  "(lambda x: x) | (lambda x: x * 2) | (lambda x: x + 0.5) | (lambda x: x[0]) | " +
    "(lambda x: (x, x > 0)) | (lambda x: x[None]) | (lambda x, y: x + y)",
);
export const binary = code(
  "(lambda x, y: x + y) | (lambda x, y: x * y) | (lambda x, y: x) | (lambda x, y: x > y) | " +
    "(lambda x, y: x[None] + y)",
);
