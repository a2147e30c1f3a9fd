/** What JAX's functions, arrays and transformations are called with. */
import { code, listOf, oneOf } from "../arguments";
import { termSource, text } from "../calls";
import { plainParam } from "../signatures";
import type { Target } from "../targets";
import {
  alike,
  dtype,
  type Hint,
  last,
  leading,
  type Maker,
  mostly,
  newShape,
  operand,
  ownAxis,
  scalar,
  shaped,
  share,
  sizes,
  small,
  tupleOf,
} from "./makers";
import type { Profile } from "./profile";

const array: Maker = (draw) => {
  const sample = draw.plain(draw.theme.shape, draw.theme.dtype);
  return /"(float|int)32/.test(sample.dtype) && draw.slips(0.2)
    ? { ...sample, form: "weak" }
    : sample;
};
const key = mostly(
  "jax.random.key(0) | jax.random.key(0) | jax.random.PRNGKey(0)",
  "jax.random.key(0) | jax.random.PRNGKey(0) | 0 | jax.random.split(jax.random.key(0))",
);
const PAIRWISE =
  "(lambda x, y: x + y) | (lambda x, y: (x * y).sum()) | (lambda x, y: x @ y.T) | " +
  "(lambda x, y: (x.sum(), y)) | (lambda x, y: x[0] * y) | (lambda x, y: {'m': x.mean(0)})";
const LOSSES =
  "(lambda x, y: (x * y).sum()) | (lambda x, y: jnp.mean((x - y) ** 2)) | (lambda x, y: x.sum())";
const lambdas = (bodies: string): string =>
  bodies
    .split(" | ")
    .map((body) => `(lambda ${body})`)
    .join(" | ");
const step = (usual: string, odd: string): Maker => mostly(lambdas(usual), lambdas(odd));

const HINTS: readonly Hint[] = [
  [/:key$/, key],
  [/:operands$(?<=^jax\.\w+:operands)/, tupleOf(leading, alike)],
  [/^jax\.\w*grad:fun$/, mostly(LOSSES, PAIRWISE)],
  [/^jax\.\w+:(fun|f)$/, code(PAIRWISE)],
  [
    /:in_axes$/,
    mostly("0 | (0, None) | (None, 0) | (0, 0) | -1", "(0,) | 1 | (0, 1) | None | 3 | [0, 0]"),
  ],
  [/:out_axes$/, mostly("0 | -1", "1 | 2 | None | (0, 0)")],
  [/:argnums$/, mostly("0 | 1 | (0, 1)", "2 | -1 | (0,)")],
  [/:static_argnums$/, code("() | 1 | (0,)")],
  [
    /lax\.scan:f$/,
    step(
      "c, x: (c + x, c) | c, x: (c, x.sum()) | c, x: (c, None)",
      "c, x: c + x | c, x: (c + 0.5, x) | c, x: (c[None], x) | c, x: (c.sum(), (x, c))",
    ),
  ],
  [
    /lax\.scan:init$/,
    mostly(
      shaped((shape) => shape.slice(1)),
      "0 | 0.0",
    ),
  ],
  [
    /fori_loop:body_fun$/,
    step("i, x: x + i | i, x: x * 2", "i, x: x + 0.5 | i, x: x[None] | x: x | i, x: (x, i)"),
  ],
  [
    /while_loop:cond_fun$/,
    step("x: jnp.sum(x) > 1000 | x: False", "x: x > 1000 | x: jnp.sum(x) * 0"),
  ],
  [
    /:(body_fun|true_fun|false_fun)$/,
    step("x: x | x: x * 2", "x: x + 0.5 | x: x.sum() | x: (x, x) | : 1"),
  ],
  [/:branches$/, listOf(step("x: x | x: x * 2", "x: x + 0.5 | x: x.sum()"), 2, 3)],
  [/lax\.cond:pred$/, mostly("True | jnp.array(False)", oneOf(alike, scalar))],
  [/lax\.switch:index$|_in_dim:(start_)?index$|fori_loop:lower$/, mostly("0 | 1", "0.5 | 9 | -1")],
  [/:(slice_size|limit_index)$|fori_loop:upper$/, small],
  [/(cond|switch):operands$|:init_val$|lax\.\w+:xs$/, leading],
  [/:update$/, shaped((shape) => shape.map((n) => Math.max(n - 1, 1)))],
  [
    /:padding_config$/,
    (draw) =>
      draw.sequence(
        draw.theme.shape.map(() => draw.integers([draw.int(-1, 1), 1, draw.int(0, 1)])),
      ),
  ],
  [
    /dot_general:dimension_numbers$/,
    code("(((0,), (0,)), ((), ())) | (((1,), (1,)), ((0,), (0,))) | (((1,), (0,)), ((), ()))"),
  ],
  [/broadcast_in_dim:shape$/, sizes((shape) => [...shape, 2])],
  [/:broadcast_dimensions$/, sizes((shape) => [...shape.keys()])],
  [/lax\.broadcast:sizes$/, newShape],
  [/lax\.conv\w*:rhs$/, shaped((shape) => [2, shape[1] ?? 1, ...shape.slice(2).map(() => 1)])],
  [
    /lax\.conv\w*:(window_strides|strides)$/,
    sizes((shape, draw) => shape.slice(2).map(() => draw.int(1, 2))),
  ],
  [/:(window_dimensions|window_strides)$/, sizes((shape, draw) => shape.map(() => draw.int(1, 2)))],
  [/:computation$/, code("jax.lax.add | jax.lax.max")],
  [/:padding$/, mostly('"SAME" | "VALID"', '"same" | [(1, 1), (0, 0)] | "FULL"')],
  [/lax\.(cum\w+|arg\w+|concatenate):(axis|dimension)$/, mostly("0 | 0 | 1", ownAxis)],
  [/:(index_dtype)$|(randint|poisson):dtype$/, mostly("jnp.int32 | jnp.uint8 | int", dtype)],
  [
    /random\.(key|PRNGKey):seed$|fold_in:data$/,
    mostly("0 | 42", oneOf(scalar, code("1.5 | [1, 2]"))),
  ],
  [/random\.choice:a$|permutation:x$/, oneOf(leading, small)],
  [/random\.choice:p$/, shaped((shape) => shape.slice(0, 1), "float32")],
  [/multivariate_normal:mean$/, shaped((shape) => [last(shape)])],
  [/:cov$/, shaped((shape) => [last(shape), last(shape)], undefined, "eye")],
  [/random\.\w+:(p|lam|df)$/, oneOf(share, alike)],
  [
    /random\.\w+:shape$/,
    mostly(
      sizes((shape) => shape),
      newShape,
    ),
  ],
  [
    /\.at\.\w+:values$/,
    oneOf(
      scalar,
      code("1 | 2 | 0.5"),
      operand,
      shaped((shape) => shape.slice(1)),
    ),
  ],
  [
    /^jax\.tree\w*\.\w+:(tree|rest)$/,
    oneOf(listOf(alike, 2, 2), (draw) => text(`{"w": ${termSource(alike(draw))}, "b": 1.5}`)),
  ],
  [
    /numpy\.(array|asarray):(object|a)$/,
    oneOf(leading, listOf(alike), code("[1, 2.5] | [[1, 2], [3]] | 2 | 2.5 | [True]")),
  ],
  [/numpy\.(result_type|promote_types|issubdtype|can_cast|[if]info):/, dtype],
  [/:(out|out_sharding|device|precision)$/, code("None")],
];

const update = (method: string): Target => ({
  name: `jax.Array.at.${method}`,
  template: `$0.at[$1].${method}(${method === "get" ? "" : "$2"})`,
  isStatement: false,
  params: ["self", "subscript", "values"]
    .slice(0, method === "get" ? 2 : 3)
    .map((name) => plainParam(name)),
  receiver: "jax.Array",
});

/** What these return shows nothing until it is called. */
function adapt(target: Target): Target[] {
  const calledOn = (call: string, param: string): Target[] => [
    {
      ...target,
      template: target.template + call,
      params: [plainParam(param), ...target.params],
      receiver: param,
    },
  ];
  if (/^jax\.(jit|vmap|\w*grad|jac\w+|hessian|checkpoint|remat)$/.test(target.name))
    return calledOn("(*$0)", "operands");
  if (/\.initializers\.(?!zeros$|ones$)/.test(target.name))
    return calledOn("(jax.random.key(0), $0)", "shape");
  return [target];
}

export const JAX: Profile = {
  library: "jax",
  header: "import numpy as np, jax, jax.numpy as jnp; from jax_samples import *",
  modules:
    "numpy numpy.linalg numpy.fft nn nn.initializers random lax lax.linalg scipy.special scipy.linalg image ops tree tree_util .",
  skipped:
    /\.(config|clear_\w+|print_\w+|register_\w+|pmap|fromfile|save\w*|load|delete(?<=Array\.delete)|default_\w+|enable_\w+)$/,
  receivers: { "jax.Array": array },
  habits: [],
  hints: HINTS,
  adapt,
  extras: "get set add multiply divide power min max".split(" ").map(update),
};
