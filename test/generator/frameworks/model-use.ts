/** Calling, predicting with, fitting and evaluating the model `m`. */
import { tupleSource } from "../calls";
import type { Shape } from "./model-layers";
import { type Plan, type Port, TASKS } from "./model-plan";

export interface Model {
  readonly inputs: readonly Port[];
  readonly outputs: readonly Shape[];
  /** Lines that lay its insides open, once it has been given `x`. */
  readonly probes?: (x: string) => readonly string[];
}

const SAMPLES = 4;

function data(plan: Plan, letter: string, shape: Shape, dtype: string, fill = ""): string {
  const { draw } = plan;
  const name = plan.name(letter);
  const maker = draw.chance(0.2) ? "tensor" : "sample";
  const value = `${maker}(${tupleSource(shape)}, "${dtype}"${fill})`;
  const hider = maker === "tensor" ? draw.pick(["hide", "hide_sizes", "hide_shape"]) : "hide";
  if (draw.chance(0.04)) plan.line(`${name} = ${hider}(${value})`, `${name} = ${value}`);
  else plan.line(`${name} = ${value}`);
  return name;
}

function together(plan: Plan, names: readonly string[]): string {
  const slipped = names.length > 1 ? [names.slice(1), names.toReversed()] : [[...names, ...names]];
  const given = plan.slips("structure", 0.6) ? plan.draw.pick(slipped) : names;
  return given.length === 1 ? `${given[0]}` : `[${given.join(", ")}]`;
}

function inputsFor(plan: Plan, { inputs }: Model): string {
  const { draw } = plan;
  const names = inputs.map(({ shape, dtype }, at) => {
    const count = at > 0 && plan.slips("count", 0.5) ? SAMPLES + 1 : SAMPLES;
    const slips = plan.slips("input", at === inputs.length - 1 ? 1 : 0.5);
    const whole =
      slips && draw.chance(0.15) ? shape : [count, ...(slips ? draw.slipped(shape) : shape)];
    const usual =
      dtype === "float32" ? [dtype, dtype, "float64", "float64", "uint8"] : [dtype, "int64"];
    return data(plan, "x", whole, draw.pick(usual));
  });
  return together(plan, names);
}

function targetsFor(plan: Plan, { outputs }: Model): string {
  const { draw, task } = plan;
  const names = outputs.map((output) => {
    const isFlat = task.isSparse || (output.at(-1) === 1 && draw.chance(0.6));
    const meant = isFlat ? output.slice(0, -1) : output;
    const shape = plan.slips("target")
      ? draw.pick([draw.slipped(meant), draw.slipped(output)])
      : meant;
    const count = plan.slips("count") ? SAMPLES + 1 : SAMPLES;
    const dtype = draw.pick(
      task.isSparse ? ["int64", "int32", "float32"] : ["float32", "float64", "int64"],
    );
    return data(plan, "y", [count, ...shape], dtype, ', "zeros"');
  });
  return together(plan, names);
}

function train(plan: Plan, model: Model, x: string): void {
  const { draw } = plan;
  const y = targetsFor(plan, model);
  const task = plan.slips("loss") ? draw.pick(TASKS) : plan.task;
  const perOutput = (make: () => string) => model.outputs.map(make).join(", ");
  const isListed = model.outputs.length > 1 && draw.chance(0.6);
  const loss = isListed ? `[${perOutput(() => draw.pick(task.losses))}]` : draw.pick(task.losses);
  const compile = `m.compile(optimizer="${draw.chance(0.1) ? "adam" : "sgd"}", loss=${loss}`;
  const metrics = `, metrics=[${perOutput(() => draw.pick(draw.chance(0.9) ? task.metrics : draw.pick(TASKS).metrics))}]`;
  if (draw.chance(0.3)) plan.line(`${compile}${metrics})`, `${compile})`);
  else if (draw.chance(0.98)) plan.line(`${compile})`);

  const method = draw.pick(["fit", "fit", "evaluate"]);
  const [tupled, paired] = [x, y].map((part) => part.replace("[", "(").replace("]", ")"));
  const slices = `tf.data.Dataset.from_tensor_slices((${tupled}, ${paired}))`;
  const plain = `m.${method}(${x}, ${y}, verbose=0)`;
  const options = [
    "batch_size=2",
    "batch_size=3",
    `sample_weight=sample((${draw.pick([4, 4, 3])},), "float32")`,
  ];
  if (method === "fit") options.push("validation_split=0.5", `validation_data=(${x}, ${y})`);
  if (draw.chance(0.15))
    plan.line(`e = m.${method}(${slices}${draw.chance(0.8) ? ".batch(2)" : ""}, verbose=0)`, plain);
  else if (draw.chance(0.3))
    plan.line(`e = m.${method}(${x}, ${y}, ${draw.pick(options)}, verbose=0)`, plain);
  else plan.line(`e = ${plain}`);
}

export function use(plan: Plan, model: Model): void {
  const { draw } = plan;
  const x = inputsFor(plan, model);
  const needsTargets = ["target", "count", "loss"].includes(plan.slip);
  const action = needsTargets ? "train" : draw.pick(["call", "call", "predict", "train"]);
  if (action === "train") train(plan, model, x);
  else plan.optional(action === "call" ? `p = m(${x})` : `p = m.predict(${x}, verbose=0)`);
  if (action === "train" && draw.chance(0.4)) plan.optional(`p = m(${x})`);
  for (const probe of model.probes?.(x) ?? []) plan.optional(probe);
  plan.optional("r = m.count_params()");
}
