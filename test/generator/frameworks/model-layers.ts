/** Layers for random models. Their shapes only steer the next choice; Keras is the judge. */
import { tupleSource } from "../calls";
import type { TensorDraw } from "./draw";

/** Without the batch axis. */
export type Shape = readonly number[];

export interface Step {
  readonly code: string;
  readonly shape: Shape;
}

type Choice = (draw: TensorDraw, shape: Shape) => Step;

const step = (code: string, shape: Shape): Step => ({ code: `layers.${code}`, shape });
const width = (draw: TensorDraw): number => draw.pick([2, 3, 4, 4, 5, 8]);
export const total = (shape: Shape): number => shape.reduce((product, size) => product * size, 1);
const spatially = (shape: Shape, resize: (size: number) => number, depth = shape.at(-1) ?? 1) => [
  ...shape.slice(0, -1).map((size) => Math.max(resize(size), 1)),
  depth,
];
const dimensions = (shape: Shape): string => `${Math.min(Math.max(shape.length - 1, 1), 3)}D`;

export function dense(shape: Shape, units: number, activation?: string): Step {
  const option = activation ? `, activation="${activation}"` : "";
  return step(`Dense(${units}${option})`, [...shape.slice(0, -1), units]);
}

const hidden: Choice = (draw, shape) => dense(shape, width(draw), draw.pick(["relu", "tanh", ""]));
const keeping: Choice = (draw, shape) => {
  const codes = 'Dropout(0.2) BatchNormalization() LayerNormalization() Activation("relu") ReLU()';
  const rare = "GaussianNoise(0.1) Rescaling(0.5) Softmax() LeakyReLU() PReLU() Masking()";
  const lambda = "Lambda(lambda t: t * 2)";
  return step(draw.pick(draw.chance(0.7) ? codes.split(" ") : [...rare.split(" "), lambda]), shape);
};
const flatten: Choice = (_, shape) => step("Flatten()", [total(shape)]);
const reshape: Choice = (draw, shape) => {
  const target = draw.pick([[...shape, 1].slice(-3), shape.toReversed(), [total(shape), 1]]);
  const rest = total(shape) / total(target.slice(1));
  const written = draw.chance(0.3) ? target.with(0, -1) : target.with(0, rest);
  return step(`Reshape(${tupleSource(written)})`, target.with(0, rest));
};
const convolution: Choice = (draw, shape) => {
  const [filters, kernel, stride] = [width(draw), draw.int(1, 3), draw.pick([1, 1, 2])];
  const isSame = draw.chance(0.5);
  const options = `${stride > 1 ? ", strides=2" : ""}${isSame ? ', padding="same"' : ""}`;
  if (draw.chance(0.15)) {
    const grown = (size: number) => size * stride + (isSame ? 0 : Math.max(kernel - stride, 0));
    const code = `Conv${dimensions(shape)}Transpose(${filters}, ${kernel}${options})`;
    return step(code, spatially(shape, grown, filters));
  }
  const shrunk = (size: number) => Math.ceil((isSame ? size : size - kernel + 1) / stride);
  const name = `${shape.length < 4 && draw.chance(0.12) ? "Separable" : ""}Conv${dimensions(shape)}`;
  return step(`${name}(${filters}, ${kernel}${options})`, spatially(shape, shrunk, filters));
};
const pooling: Choice = (draw, shape) =>
  step(
    `${draw.pick(["Max", "Average"])}Pooling${dimensions(shape)}(2)`,
    spatially(shape, (size) => size >> 1),
  );
const globalPooling: Choice = (draw, shape) =>
  step(`Global${draw.pick(["Max", "Average"])}Pooling${dimensions(shape)}()`, shape.slice(-1));
const resizing: Choice = (draw, shape) => {
  const [name, amount, resize] = draw.pick<[string, number, (size: number) => number]>([
    ["UpSampling", 2, (size) => size * 2],
    ["ZeroPadding", 1, (size) => size + 2],
    ["Cropping", 1, (size) => size - 2],
  ]);
  return step(`${name}${dimensions(shape)}(${amount})`, spatially(shape, resize));
};
const recurrent: Choice = (draw, shape) => {
  const [units, keeps] = [width(draw), draw.chance(0.45)];
  const code = `${draw.pick(["LSTM", "GRU", "SimpleRNN"])}(${units}${keeps ? ", return_sequences=True" : ""})`;
  const steps = keeps ? shape.slice(0, 1) : [];
  return draw.chance(0.15)
    ? step(`Bidirectional(layers.${code})`, [...steps, 2 * units])
    : step(code, [...steps, units]);
};
const distributed: Choice = (draw, shape) => {
  const inner = hidden(draw, shape);
  return step(`TimeDistributed(${inner.code})`, inner.shape);
};
const permute: Choice = (_, shape) =>
  step(`Permute(${tupleSource(shape.map((_, at) => shape.length - at))})`, shape.toReversed());
const repeat: Choice = (_, shape) => step("RepeatVector(3)", [3, ...shape]);

const BY_RANK: readonly (readonly Choice[])[] = [
  [hidden, hidden, hidden, hidden, keeping, keeping, reshape, repeat],
  [
    hidden,
    keeping,
    convolution,
    convolution,
    pooling,
    globalPooling,
    flatten,
    recurrent,
    recurrent,
    distributed,
    resizing,
    permute,
    reshape,
  ],
  [
    convolution,
    convolution,
    convolution,
    pooling,
    pooling,
    keeping,
    globalPooling,
    flatten,
    resizing,
    hidden,
    reshape,
  ],
];

/** A layer for this input or, with `slips`, for an input that differs from it. */
export function layerFor(draw: TensorDraw, shape: Shape, slips: boolean): Step {
  const meant = slips ? draw.slipped(shape) : shape;
  const seen = meant.length > 0 ? meant : [2];
  return draw.pick(BY_RANK[Math.min(seen.length, 3) - 1] ?? [])(draw, seen);
}

/** What leaves one vector for each sample. */
export const reducerFor = (draw: TensorDraw, shape: Shape): Step =>
  draw.pick([flatten, globalPooling])(draw, shape);

export function embedding(draw: TensorDraw, shape: Shape): Step {
  const size = width(draw);
  return step(`Embedding(10, ${size}${draw.chance(0.2) ? ", mask_zero=True" : ""})`, [
    ...shape,
    size,
  ]);
}
