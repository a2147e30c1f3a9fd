/** What TensorFlow's functions and classes are called with. */
import { code, listOf, oneOf } from "../arguments";
import { termSource, text } from "../calls";
import { quoted } from "./draw";
import {
  alike,
  dtype,
  type Habits,
  type Hint,
  INTEGERS,
  last,
  leading,
  MATRICES,
  type Maker,
  mostly,
  newShape,
  ownAxis,
  positions,
  scalar,
  shaped,
  share,
  sizes,
  small,
  spatial,
  tupleOf,
  unary,
} from "./makers";
import type { Profile } from "./profile";

const formed =
  (form: "tensor" | "variable" | "ragged" | "sparse"): Maker =>
  (draw) => ({ ...draw.plain(draw.theme.shape, draw.theme.dtype), form });
const rows = shaped((shape) => shape.slice(0, 1), "int32");
const elements = oneOf<Parameters<Maker>[0]>(leading, leading, tupleOf(leading, rows), (draw) =>
  text(`{"x": ${termSource(leading(draw))}, "y": ${termSource(rows(draw))}}`),
);
const dataset: Maker = (draw) => {
  const batched = draw.pick(["", "", "", ".batch(2)", ".batch(2, drop_remainder=True)"]);
  return text(`tf.data.Dataset.from_tensor_slices(${termSource(elements(draw))})${batched}`);
};
const everyAxis = (...choices: number[]): Maker =>
  sizes((shape, draw) => {
    const step = draw.pick(choices);
    return [1, ...spatial(shape).map(() => step), 1];
  });

const HABITS: Habits = [
  [/ssim$/, { shapes: [[1, 12, 12, 1]] }],
  [/depth_to_space|batch_to_space/, { shapes: [[4, 2, 2, 4]] }],
  [/broadcast_dynamic_shape|Dataset\.unique/, { shapes: [[3]], dtypes: INTEGERS }],
  [/\.strings\.(?!as_string)/, { dtypes: quoted("string") }],
  [
    /rgb_to|_to_rgb(?<!grayscale_to_rgb)|hue|saturation/,
    {
      shapes: [
        [6, 6, 3],
        [2, 4, 4, 3],
      ],
    },
  ],
  [
    /grayscale_to_rgb/,
    {
      shapes: [
        [6, 6, 1],
        [2, 4, 4, 1],
      ],
    },
  ],
  [
    /\.image\./,
    {
      shapes: [
        [6, 6, 3],
        [2, 6, 8, 3],
        [2, 4, 4, 1],
      ],
      dtypes: quoted("float32 float32 uint8"),
    },
  ],
  [/[rR]agged|[sS]parse(Tensor)?\.|categorical$/, { shapes: MATRICES }],
  [/invert_permutation/, { dtypes: INTEGERS, shapes: [[3]] }],
  [/stft|frame|dct/, { shapes: [[8], [2, 8]] }],
];

const HINTS: readonly Hint[] = [
  [/:message$/, code('"m"')],
  [/ssim:max_val$/, code("1.0")],
  [/scalar_mul:scalar$/, scalar],
  [/_to_\w+:block_shape$/, mostly("[2, 2]", "[2] | [3, 3]")],
  [/:crops$|space_to_\w+:paddings$/, mostly("[[0, 0], [0, 0]]", "[[1, 1], [0, 0]] | [[0, 0]]")],
  [/reverse_sequence:seq_lengths$/, shaped((shape) => shape.slice(0, 1), "int32", "zeros")],
  [/reverse_sequence:seq_axis$/, mostly("1", ownAxis)],
  [/:value_range$/, mostly("[0.0, 1.0] | [0, 5]", alike)],
  [/while_loop:cond$/, code("(lambda i, x: i < 2)")],
  [
    /while_loop:body$/,
    mostly(
      "(lambda i, x: (i + 1, x * 2))",
      "(lambda i, x: (i + 1, x[None])) | (lambda i, x: (i + 1.5, x))",
    ),
  ],
  [/:loop_vars$/, tupleOf(code("tf.constant(0)"), leading)],
  [/ragged\.range:/, code("2 | [1, 3] | [2.5]")],
  [/sparse\.add:[ab]$/, oneOf(formed("sparse"), alike)],
  [/random\.(split|fold_in):seed$/, code("[1, 2]")],
  [/from_tensor(_slice)?s:tensors$/, elements],
  [/Dataset\.\w+:(datasets?|other)$|Dataset\.zip:args/, dataset],
  [/Dataset\.range:args/, small],
  [
    /(flat_map|interleave):map_func$/,
    code("tf.data.Dataset.from_tensor_slices | (lambda *x: tf.data.Dataset.from_tensors(x))"),
  ],
  [
    /:map_func$/,
    oneOf(
      unary,
      code(
        "(lambda *x: x) | (lambda x, y: (tf.cast(x, tf.float32) / 2, y)) | (lambda x: x['x']) | (lambda x: tf.reshape(x, [-1])) | (lambda x, y: (x, tf.one_hot(y, 3)))",
      ),
    ),
  ],
  [
    /:predicate$/,
    code(
      "(lambda *x: True) | (lambda x: tf.reduce_sum(x) > 0) | (lambda x: x > 0) | (lambda x, y: y >= 0)",
    ),
  ],
  [/:(batch_size|buffer_size|num_parallel_calls|cycle_length)$/, small],
  [/Dataset\.shard:index$/, code("0 | 0 | 1")],
  [/\.sparse\.\w+:(sp_inputs)$/, listOf(formed("sparse"), 2, 2)],
  [/\.sparse\.\w+:(sp_\w+)$/, mostly(formed("sparse"), leading)],
  [/SparseTensor:indices$/, mostly("[[0, 0], [1, 2]]", "[[0], [1]] | [0, 1]")],
  [/SparseTensor:values$/, shaped(() => [2])],
  [/:dense_shape$/, mostly("[3, 4]", "[3] | [2, 3, 4]")],
  [
    /ragged\.constant:pylist$/,
    code('[[1, 2], [3]] | [[1.5], [], [2.5]] | [[[1], [2]], [[3]]] | [1, 2] | [["a"], []]'),
  ],
  [/:row_splits$/, sizes((shape) => [0, 1, shape[0] ?? 1])],
  [/:row_lengths$/, sizes((shape) => [1, (shape[0] ?? 1) - 1])],
  [/:(value_rowids|partitions)$/, shaped((shape) => shape.slice(0, 1), "int32", "zeros")],
  [
    /:sparse_delta$/,
    (draw) =>
      text(`tf.IndexedSlices(${termSource(shaped((shape) => [1, ...shape.slice(1)])(draw))}, [0])`),
  ],
  [/stateless\w*:seed$/, mostly("[1, 2] | (1, 2)", "1 | [1, 2, 3] | [1.5, 2.5]")],
  [
    /(depthwise|separable)_conv2d:strides$|(dilation|erosion)2d:(strides|dilations)$|patches:(sizes|strides|rates)$/,
    everyAxis(1, 2),
  ],
  [/(dilation|erosion)2d:data_format$/, code('"NHWC"')],
  [/_transpose:output_shape$/, sizes((shape) => [...shape.slice(0, -1), 2])],
  [
    /:padding$/,
    mostly('"SAME" | "VALID"', '"same" | "valid" | "FULL" | [[0, 0], [1, 1], [1, 1], [0, 0]]'),
  ],
  [/:pooling_type$/, code('"MAX" | "AVG"')],
  [/:window_shape$|\.pool:(strides|dilations)$/, sizes((shape) => spatial(shape).map(() => 2))],
  [/random_crop:size$/, sizes((shape) => shape.map((n) => Math.min(n, 3)))],
  [/\.image\.\w+:(size|crop_size)$/, sizes((_, draw) => [draw.int(2, 5), 4])],
  [/:(target_\w+)$/, mostly("2 | 3 | 4 | 8", "0 | 2.0")],
  [/:offset_(height|width)$/, mostly("0 | 1", "5 | -1")],
  [/:boxes$/, shaped(() => [2, 4], "float32")],
  [/:scores$/, shaped(() => [2], "float32")],
  [/:box_indices$/, shaped(() => [2], "int32", "zeros")],
  [/\.image\.\w+:(\w*delta|\w+_factor|max_val|gamma|gain)$/, share],
  [/:(max_output_size|frame_\w+|maxlen)$/, small],
  [/fft(2d)?:fft_length$/, sizes((shape, draw) => shape.slice(-draw.int(1, 2)))],
  [/boolean_mask:mask$/, shaped((shape, draw) => shape.slice(0, draw.int(1, 2)), "bool")],
  [/\.reverse:axis$/, listOf(ownAxis, 1, 2)],
  [/\.roll:shift$|:batch_dims$/, code("0 | 1 | 1")],
  [
    /set_diag:diagonal$/,
    shaped((shape) => [...shape.slice(0, -2), Math.min(last(shape), shape.at(-2) ?? 1)]),
  ],
  [/:(num_lower|num_upper|k)$(?<=(band_part|diag\w*):\w+)/, code("0 | 1 | -1")],
  [
    /(set_shape|ensure_shape|is_compatible_with|merge_with|TensorShape\.\w+):(shape|other)$/,
    oneOf(
      sizes((shape) => shape),
      code("[None, 3] | [None] | None | [None, None, 4]"),
    ),
  ],
  [
    /(\.constant|Variable):shape$/,
    oneOf(
      sizes((shape) => shape),
      newShape,
    ),
  ],
  [
    /\.(constant|convert_to_tensor|Variable):(value|initial_value)$/,
    oneOf(leading, (draw) => ({
      ...draw.plain(draw.theme.shape.slice(0, 2), draw.theme.dtype),
      form: "list",
    })),
  ],
  [/\.fill:value$/, mostly("1 | 2.5 | True", alike)],
  [/:(out_type|output_type|out_idx|index_type)$/, mostly("tf.int32 | tf.int64", dtype)],
  [/\.cond:pred$/, mostly("tf.constant(True) | True", alike)],
  [/:(true_fn|false_fn)$/, (draw) => text(`(lambda: ${termSource(alike(draw))})`)],
  [/embedding_lookup:ids$/, positions],
  [/\.strings\.\w+:(sep|separator|pattern|rewrite)$/, code('"" | " " | "1"')],
  [/\.strings\.join:inputs$/, listOf(alike)],
  [/\.strings\.\w+:(pos|len)$/, code("0 | 1")],
  [/:\w*encoding$/, code('"UTF-8"')],
];

export const TENSORFLOW: Profile = {
  library: "tensorflow",
  header: "import numpy as np, tensorflow as tf; from tensorflow_samples import *",
  modules:
    "math linalg nn image random signal sparse ragged strings bitwise dtypes nest debugging data .",
  skipped:
    /\.dtypes\.(?!as_dtype|cast|complex$|saturate)|\.debugging\.(?!assert|check_numerics)|\.data\.(?!Dataset\.)|\.(print|device|load_\w+|Module|save|load|snapshot|from_generator|list_files)$/,
  receivers: {
    "tensorflow.Tensor": formed("tensor"),
    "tensorflow.Variable": formed("variable"),
    "tensorflow.RaggedTensor": formed("ragged"),
    "tensorflow.SparseTensor": formed("sparse"),
    "tensorflow.TensorShape": (draw) =>
      text(
        `tf.TensorShape([${draw.theme.shape.map((n) => (draw.chance(0.15) ? "None" : n)).join(", ")}])`,
      ),
    "tensorflow.DType": (draw) => text(`tf.${JSON.parse(draw.theme.dtype)}`),
    "tensorflow.random.Generator": code("tf.random.Generator.from_seed(1)"),
    "tensorflow.data.Dataset": dataset,
  },
  habits: HABITS,
  hints: HINTS,
  // The last element shows a short batch, and makes the pipeline run.
  adapt: (target) =>
    /\.Dataset\.(?!_|element_spec|cardinality|reduce|as_numpy|get_single|options)/.test(target.name)
      ? [{ ...target, template: `[x for x in ${target.template}.take(9)][-1]` }]
      : [target],
  extras: [],
};
