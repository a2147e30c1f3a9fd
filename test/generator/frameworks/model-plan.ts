/** A model's program as it is written: in pieces, most of which the shrinker may drop. */
import { tupleSource } from "../calls";
import type { Case } from "./campaign";
import type { TensorDraw } from "./draw";
import { dense, embedding, layerFor, reducerFor, type Shape, type Step } from "./model-layers";

export interface Piece {
  readonly text: string;
  /** What may stand in its place. */
  readonly simpler?: string;
}

export interface Port {
  readonly shape: Shape;
  readonly dtype: string;
}

/** The one mistake that a program makes on purpose. */
export type Slip = "none" | "layer" | "merge" | "input" | "target" | "count" | "loss" | "structure";

export interface Task {
  readonly losses: readonly string[];
  readonly activation: string;
  readonly units: readonly number[];
  readonly metrics: readonly string[];
  readonly isSparse?: true;
}

export const TASKS: readonly Task[] = [
  {
    losses: [
      '"mse"',
      '"mse"',
      '"mae"',
      '"huber"',
      "keras.losses.MeanSquaredError()",
      '"cosine_similarity"',
      '"log_cosh"',
    ],
    activation: "",
    units: [1, 1, 3],
    metrics: ['"mae"', "keras.metrics.RootMeanSquaredError()"],
  },
  {
    losses: [
      '"binary_crossentropy"',
      '"binary_crossentropy"',
      "keras.losses.BinaryCrossentropy(from_logits=True)",
      '"hinge"',
    ],
    activation: "sigmoid",
    units: [1, 1, 3],
    metrics: ['"accuracy"', '"binary_accuracy"', "keras.metrics.Precision()"],
  },
  {
    losses: [
      '"categorical_crossentropy"',
      "keras.losses.CategoricalCrossentropy()",
      '"kl_divergence"',
    ],
    activation: "softmax",
    units: [3, 5],
    metrics: ['"accuracy"', '"categorical_accuracy"'],
  },
  {
    losses: [
      '"sparse_categorical_crossentropy"',
      "keras.losses.SparseCategoricalCrossentropy(from_logits=True)",
    ],
    activation: "softmax",
    units: [3, 5],
    metrics: ['"accuracy"', '"sparse_categorical_accuracy"'],
    isSparse: true,
  },
];

const SLIPS: readonly Slip[] = [
  "layer",
  "layer",
  "merge",
  "input",
  "input",
  "input",
  "target",
  "target",
  "target",
  "count",
  "loss",
  "loss",
  "structure",
];
const INPUTS = [[4], [4], [6], [1], [6, 3], [5, 1], [8, 8, 1], [6, 8, 3], [4, 4, 4, 2]];

export class Plan {
  readonly pieces: Piece[] = [];
  readonly slip: Slip;
  readonly task: Task;
  private hasSlipped = false;
  private names = 0;

  constructor(readonly draw: TensorDraw) {
    this.slip = draw.chance(0.35) ? "none" : draw.pick(SLIPS);
    this.task = draw.pick(TASKS);
  }

  /** True at most once, and only for the slip that was chosen. */
  slips(slip: Slip, share = 1): boolean {
    if (this.hasSlipped || slip !== this.slip || !this.draw.chance(share)) return false;
    this.hasSlipped = true;
    return true;
  }

  /** A new name that the runner observes. */
  name(letter: string): string {
    return `${letter}${++this.names}`;
  }

  line(text: string, simpler?: string): void {
    this.pieces.push({ text: `${text}\n`, simpler: simpler && `${simpler}\n` });
  }

  optional(text: string): void {
    this.line(text, "");
  }

  input(): Port {
    if (this.draw.chance(0.12)) return { shape: [6], dtype: "int32" };
    return { shape: this.draw.pick(INPUTS), dtype: "float32" };
  }

  /** The arguments of `keras.Input`. */
  declared({ shape, dtype }: Port): string {
    const isOpen = shape.length > 1 && this.draw.chance(0.1);
    const sizes = tupleSource(isOpen ? ["None", ...shape.slice(1)] : shape);
    const batch = this.draw.chance(0.04) ? ", batch_size=4" : "";
    return `shape=${sizes}${batch}${dtype === "float32" ? "" : `, dtype="${dtype}"`}`;
  }

  body({ shape, dtype }: Port, count: number): Step[] {
    const steps = dtype === "float32" ? [] : [embedding(this.draw, shape)];
    for (let made = 0; made < count; made++)
      steps.push(layerFor(this.draw, steps.at(-1)?.shape ?? shape, this.slips("layer", 0.5)));
    return steps;
  }

  head(shape: Shape): Step[] {
    const steps = shape.length > 1 && this.draw.chance(0.75) ? [reducerFor(this.draw, shape)] : [];
    const { units, activation } = this.task;
    return [...steps, dense(steps[0]?.shape ?? shape, this.draw.pick(units), activation)];
  }
}

export function caseOf(pieces: readonly Piece[]): Case {
  const program = pieces
    .map(({ text }) => text)
    .join("")
    .trimEnd();
  return {
    program,
    hides: program.includes("hide"),
    *simpler() {
      for (const [at, { simpler }] of [...pieces.entries()].reverse())
        if (simpler !== undefined) yield caseOf(pieces.with(at, { text: simpler }));
    },
  };
}
