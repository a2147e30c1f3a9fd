/** Random Sequential, functional and subclassed models. */
import type { Rule } from "./campaign";
import { TensorDraw } from "./draw";
import { dense, reducerFor, type Shape, type Step } from "./model-layers";
import { caseOf, Plan, type Port } from "./model-plan";
import { type Model, use } from "./model-use";

interface Node {
  readonly name: string;
  readonly shape: Shape;
}

const endOf = (steps: readonly Step[], start: Shape): Shape => steps.at(-1)?.shape ?? start;

function stack(plan: Plan, input: Port): Step[] {
  const body = plan.body(input, plan.draw.int(1, 3));
  return [...body, ...plan.head(endOf(body, input.shape))];
}

function sequential(plan: Plan): Model {
  const { draw } = plan;
  const input = plan.input();
  const steps = stack(plan, input);
  const codes = steps.map(({ code }) => code);
  const start = draw.pick(["Input", "Input", "Input", "keyword", "none"]);
  const keyword = `input_${plan.declared(input).replace(/\).*/, ")")}`;
  if (start === "Input") codes.unshift(`keras.Input(${plan.declared(input)})`);
  if (start === "keyword") codes[0] = `${codes[0]?.slice(0, -1)}, ${keyword})`.replace("(, ", "(");
  if (draw.chance(0.4)) {
    plan.line("m = keras.Sequential()");
    for (const code of codes) plan.optional(`m.add(${code})`);
  } else {
    const items = codes.map((code) => ({ text: `${code}, `, simpler: "" }));
    plan.pieces.push({ text: "m = keras.Sequential([" }, ...items, { text: "])\n" });
  }
  if (start !== "none")
    for (const at of steps.keys()) plan.optional(`${plan.name("h")} = m.layers[${at}].output`);
  const probes = () => [`${plan.name("w")} = m.layers[-1].get_weights()[0]`];
  return { inputs: [input], outputs: [endOf(steps, [])], probes };
}

function applied(plan: Plan, from: Node, steps: readonly Step[]): Node {
  return steps.reduce((node, { code, shape }) => {
    const name = plan.name("h");
    plan.line(`${name} = ${code}(${node.name})`, `${name} = ${node.name}`);
    return { name, shape };
  }, from);
}

function merged(plan: Plan, first: Node, second: Node): Node {
  const { draw } = plan;
  const slips = plan.slips("merge");
  const joins = draw.chance(0.45);
  let [left, right] = [first, second];
  if (!slips && left.shape.slice(0, -1).join() !== right.shape.slice(0, -1).join()) {
    const reduced = (node: Node) =>
      node.shape.length > 1 ? applied(plan, node, [reducerFor(draw, node.shape)]) : node;
    [left, right] = [reduced(left), reduced(right)];
  }
  const depth = left.shape.at(-1) ?? 1;
  if (!slips && !joins && right.shape.at(-1) !== depth)
    right = applied(plan, right, [dense(right.shape, depth)]);
  const pair = `[${left.name}, ${right.name}]`;
  const sums = ["Add()", "add", "Multiply()", "Average()", "Subtract()"].map(
    (code) => `layers.${code}(${pair})`,
  );
  sums.push(`${left.name} + ${right.name}`);
  if (left.shape.length === 2)
    sums.push(
      `layers.MultiHeadAttention(2, 2)(${left.name}, ${right.name})`,
      `layers.Attention()(${pair})`,
    );
  const axis = slips ? draw.pick([1, -1]) : -1;
  const joints = [
    `layers.Concatenate(axis=${axis})(${pair})`,
    `layers.concatenate(${pair})`,
    `keras.ops.concatenate(${pair}, axis=${axis})`,
  ];
  const name = plan.name("h");
  plan.line(`${name} = ${draw.pick(joins ? joints : sums)}`, `${name} = ${left.name}`);
  const joined = [...left.shape.slice(0, -1), depth + (right.shape.at(-1) ?? 1)];
  return { name, shape: joins ? joined : left.shape };
}

function functional(plan: Plan): Model {
  const { draw } = plan;
  const layout = draw.pick(["chain", "branches", "branches", "inputs", "shared"]);
  const first = plan.input();
  const twin = plan.slips("merge", layout === "shared" ? 0.7 : 0)
    ? draw.slipped(first.shape)
    : first.shape;
  const inputs =
    layout === "inputs"
      ? [first, plan.input()]
      : layout === "shared"
        ? [first, { ...first, shape: twin }]
        : [first];
  const starts = inputs.map((input) => {
    const name = plan.name("i");
    plan.line(`${name} = keras.Input(${plan.declared(input)})`);
    return { name, shape: input.shape };
  });
  const shared = layout === "shared" ? plan.body(first, draw.int(1, 2)) : null;
  const sharing = shared?.map(({ code, shape }, at) => {
    plan.line(`shared${at} = ${code}`);
    return { code: `shared${at}`, shape };
  });
  const ends = starts.map((start, at) =>
    applied(plan, start, sharing ?? plan.body(inputs[at] as Port, draw.int(1, 2))),
  );
  const [trunk, other] = ends as [Node, Node?];
  const branch = () => applied(plan, trunk, plan.body({ shape: trunk.shape, dtype: "float32" }, 1));
  let top = trunk;
  if (other) top = merged(plan, trunk, other);
  else if (layout === "branches") top = merged(plan, draw.chance(0.5) ? trunk : branch(), branch());
  const outputs = draw.several(draw.chance(0.15) ? 2 : 1, () =>
    applied(plan, top, plan.head(top.shape)),
  );
  const listed = (nodes: readonly Node[]) =>
    nodes.length === 1 ? nodes[0]?.name : `[${nodes.map(({ name }) => name).join(", ")}]`;
  const given = plan.slips("structure", 0.3) ? (other ? starts.slice(1) : [trunk]) : starts;
  plan.line(`m = keras.Model(${listed(given)}, ${listed(outputs)})`);
  return { inputs, outputs: outputs.map(({ shape }) => shape) };
}

function subclassed(plan: Plan): Model {
  const { draw } = plan;
  const input = plan.input();
  const steps = stack(plan, input);
  plan.line("class Net(keras.Model):\n    def __init__(self):\n        super().__init__()");
  for (const [at, { code }] of steps.entries()) plan.line(`        self.part${at} = ${code}`);
  plan.line(`    def call(self, t${draw.pick(["", ", training=False"])}):`);
  for (const [at, { shape }] of steps.entries()) {
    const call = `self.part${at}(t)`;
    const isKept = at > 0 && shape.join() === steps[at - 1]?.shape.join();
    const isResidual = plan.slips("merge", 0.5) || (isKept && draw.chance(0.5));
    plan.optional(`        t = ${isResidual ? `t + ${call}` : call}`);
    const size = shape.reduce((product, each) => product * each, 1);
    const restored = `(-1, ${shape.join(", ")})`;
    const detours = [
      "tf.nn.relu(t)",
      "keras.ops.tanh(t) * 2",
      `tf.reshape(tf.reshape(t, (-1, ${size})), ${restored})`,
    ];
    if (draw.chance(0.15)) plan.optional(`        t = ${draw.pick(detours)}`);
  }
  plan.line("        return t\nm = Net()");
  const probes = (x: string) => {
    const names = [x, ...steps.map(() => plan.name("h"))];
    return steps.map((_, at) => `${names[at + 1]} = m.part${at}(${names[at]})`);
  };
  return { inputs: [input], outputs: [endOf(steps, [])], probes };
}

export const MODEL_RULES: readonly Rule[] = Object.entries({
  sequential,
  functional,
  subclassed,
}).map(([name, build]) => ({
  name: `keras-models.${name}`,
  turns: build === subclassed ? 10 : 20,
  next(random) {
    const plan = new Plan(new TensorDraw(random, "keras"));
    use(plan, build(plan));
    return caseOf(plan.pieces);
  },
}));
