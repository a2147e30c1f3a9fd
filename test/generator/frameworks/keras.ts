/** What Keras's layers, losses, metrics and operations are called with. */
import { code, listOf, oneOf } from "../arguments";
import { text } from "../calls";
import { type Param, plainParam } from "../signatures";
import type { Target } from "../targets";
import { quoted } from "./draw";
import {
  alike,
  dtype,
  FLOATS,
  type Habits,
  type Hint,
  IMAGES,
  INTEGERS,
  labels,
  last,
  leading,
  MATRICES,
  type Maker,
  mostly,
  ownAxis,
  SEQUENCES,
  shaped,
  share,
  sizes,
  small,
  spatial,
  tupleOf,
  unary,
  VOLUMES,
  window,
} from "./makers";
import type { Profile } from "./profile";

const ON_IMAGES =
  /layers\.(Random(?!Apply|Choice)|Resizing|CenterCrop|RandAug|AugMix|AutoContrast|CutMix|MixUp|Equaliz|Solariz)/;

const HABITS: Habits = [
  [/hsv|rgb/, { shapes: [[2, 4, 4, 3]], dtypes: FLOATS }],
  [/layers\.ConvLSTM1D/, { shapes: IMAGES, dtypes: FLOATS }],
  [/layers\.ConvLSTM2D/, { shapes: [[1, 2, 4, 4, 3]], dtypes: FLOATS }],
  [/layers\.ConvLSTM3D/, { shapes: [[1, 2, 3, 3, 3, 1]], dtypes: FLOATS }],
  [/layers\.\w+Cell$/, { shapes: [[2, 3]], dtypes: FLOATS }],
  [
    /layers\.\w*(1D|LSTM|GRU|RNN|Bidirectional|TimeDistributed|Attention)/,
    { shapes: SEQUENCES, dtypes: FLOATS },
  ],
  [/layers\.\w*2D/, { shapes: IMAGES, dtypes: FLOATS }],
  [/layers\.\w*3D/, { shapes: VOLUMES, dtypes: FLOATS }],
  [
    ON_IMAGES,
    {
      shapes: [
        [2, 6, 6, 3],
        [5, 8, 3],
      ],
      dtypes: quoted("float32 float32 uint8"),
    },
  ],
  [
    /Embedding|CategoryEncoding|IntegerLookup|Hashing/,
    { shapes: [[2, 3], [4, 1], [3]], dtypes: INTEGERS },
  ],
  [/StringLookup|TextVectorization/, { shapes: [[3], [2, 1]], dtypes: quoted("string") }],
  [
    /RepeatVector/,
    {
      shapes: [
        [2, 3],
        [4, 2],
      ],
    },
  ],
  [/\.(layers|losses|metrics|activations)\./, { shapes: [...MATRICES, [2, 3], [3, 1]] }],
];

const pair = tupleOf(alike, leading);
const ACTIVATIONS = '"relu" | "softmax" | "tanh" | "sigmoid" | None | keras.activations.gelu';
const margins = oneOf(window(0, 1, 1, 2), (draw) =>
  draw.sequence(
    spatial(draw.theme.shape).map(() => draw.integers([draw.int(0, 2), draw.int(0, 3)])),
  ),
);
const state = shaped((shape) => [shape[0] ?? 1, 4]);
const memory = shaped((shape) => shape.with(Math.min(1, shape.length - 1), 4));
const keys: Maker = (draw) => (draw.theme.shape.length > 0 ? memory(draw) : alike(draw));

const HINTS: readonly Hint[] = [
  [
    /layers\.(Add|Subtract|Multiply|Average|Maximum|Minimum|Concatenate|Dot):operand$/,
    mostly(listOf(alike, 2, 2), oneOf(listOf(alike), leading)),
  ],
  [/layers\.[a-z]+:inputs$/, mostly(listOf(alike, 2, 2), listOf(alike))],
  [
    /layers\.(Additive)?Attention:operand$/,
    (draw) => ({
      kind: "list",
      items: [leading(draw), ...draw.several(draw.int(1, 2), () => keys(draw))],
    }),
  ],
  [/layers\.\w+Attention:operands$/, oneOf(tupleOf(leading, keys), tupleOf(leading, keys, keys))],
  [/LSTMCell:operands$/, tupleOf(leading, listOf(state, 2, 2))],
  [/Cell:operands$/, tupleOf(leading, listOf(state, 1, 1))],
  [/\.Sparse\w+:operands$/, tupleOf(labels, leading)],
  [/:operands$/, pair],
  [/layers\..*:operand$/, leading],
  [
    /:(units|filters|output_dim|num_heads|key_dim|value_dim|head_dim|num_\w+_heads)$/,
    mostly("2 | 4 | 4 | 5 | 1", "0 | -1 | 2.0 | (2, 2)"),
  ],
  [/:(input_dim|num_tokens|num_bins|num_classes)$/, mostly("3 | 5 | 10", "0 | 1 | None")],
  [/:(groups|depth_multiplier)$/, mostly("1 | 1 | 2 | 3", "-1 | 0")],
  [/:\w*activation$/, mostly(ACTIVATIONS, '"Relu" | "leaky_relu" | "linear" | "softmx"')],
  [/:\w*initializer$/, mostly('"zeros" | "he_normal" | "glorot_uniform"', '"he" | None')],
  [/:\w*regularizer$/, code('"l2" | keras.regularizers.L1(0.1) | None')],
  [/:\w*constraint$/, code('"non_neg" | None')],
  [/(Padding\dD:padding|:cropping)$/, margins],
  [
    /UpSampling1D:size$|Pool\w*1D:(pool_size|strides)$/,
    mostly("1 | 2 | 3", "0 | (2,) | (2, 2) | 9"),
  ],
  [/UpSampling\dD:size$|:output_size$/, window(1, 2, 3)],
  [/ConvLSTM\dD:(kernel_size|strides|dilation_rate)$/, code("1 | 2")],
  [/:output_padding$/, code("None | 0 | 1")],
  [/:padding$/, mostly('"same" | "valid"', '"causal" | "SAME" | "full" | 1')],
  [/:data_format$/, mostly('"channels_last" | "channels_first"', '"NHWC" | None')],
  [
    /:target_shape$/,
    sizes((shape, draw) =>
      draw.pick([
        [-1],
        shape.slice(1).toReversed(),
        [-1, last(shape)],
        [...shape.slice(1), 1],
        shape,
      ]),
    ),
  ],
  [/Permute:dims$/, sizes((shape) => [...shape.keys()].slice(1).toReversed())],
  [/[dD]ot:axes$(?<!tensordot:axes)/, code("1 | -1 | (1, 1) | (2, 1) | 2 | 0")],
  [/:(shared_axes|attention_axes)$/, listOf(ownAxis, 1, 2)],
  [/EinsumDense:equation$/, code('"ab,bc->ac" | "abc,cd->abd" | "...x,xy->...y"')],
  [/layers\.\w+:output_shape$/, code("4 | (4,) | (None, 4) | (3, 4)")],
  [/:bias_axes$/, code('"c" | "d" | "y"')],
  [
    /Bidirectional:(backward_)?layer$/,
    mostly(
      "layers.LSTM(4) | layers.GRU(2, return_sequences=True) | layers.SimpleRNN(3, return_state=True)",
      "layers.Dense(3) | layers.LSTM(4, go_backwards=True)",
    ),
  ],
  [/:merge_mode$/, code('"concat" | "sum" | "ave" | "mul" | None')],
  [
    /:layer$/,
    code("layers.Dense(4) | layers.Flatten() | layers.Conv1D(2, 2) | layers.Dropout(0.5)"),
  ],
  [
    /:cell$/,
    code("layers.LSTMCell(4) | layers.GRUCell(2) | [layers.SimpleRNNCell(3), layers.GRUCell(2)]"),
  ],
  [
    /Lambda:function$/,
    oneOf(unary, code("(lambda x: keras.ops.mean(x, axis=1)) | (lambda x: tf.reduce_sum(x, -1))")),
  ],
  [/:(height|width|target_\w+|output_sequence_length|maxlen)$/, mostly("2 | 4 | 8", small)],
  [/\.image\.\w+:size$/, sizes(() => [2, 4])],
  [/:(\w*factor|stddev)$/, share],
  [/:value_range$/, code("(0, 1) | (0, 255)")],
  [/:bin_boundaries$/, code("[0.0, 0.5] | [1.0]")],
  [/(String|Text)\w+:vocabulary$/, code('["1", "2"] | ["0"]')],
  [/:vocabulary$/, code("[1, 2] | [1, 2, 5]")],
  [
    /to_categorical:x$/,
    (draw) => ({
      ...draw.plain(draw.theme.shape, draw.theme.dtype),
      form: draw.pick(["array", "array", "list", "tensor"] as const),
    }),
  ],
  [/:(top|left|bottom|right)_(cropping|padding)$/, code("0 | 1")],
  [/:max_tokens$/, code("8 | None")],
  [
    /:reduction$/,
    mostly('"sum" | "none" | None | "sum_over_batch_size" | "mean"', '"auto" | "average"'),
  ],
  [
    /(layers|losses|metrics)\.[A-Z]\w*:dtype$/,
    mostly('"float32" | "float64" | "float16" | "bfloat16" | "mixed_float16"', dtype),
  ],
  [/:batch_size$/, code("2 | None")],
  [
    /Input:(batch_)?shape$/,
    mostly(
      sizes((shape) => shape),
      "(None, 3) | 3 | (None,) | ()",
    ),
  ],
  [/pad_sequences:sequences$/, code("[[1, 2], [3]] | [[1], [2, 3, 4]] | [1, 2]")],
  [/pad_sequences:(padding|truncating)$/, code('"pre" | "post"')],
  [/:(input_shape|weights)$(?<=layers.*)/, () => text("None")],
];

const DTYPE: Param = { ...plainParam("dtype"), form: "keywordOnly", optional: true };

/** A layer, loss or metric is constructed and then called. */
function adapt(target: Target): Target[] {
  const { name, params, template, callee } = target;
  const isCalled = /\.(layers|losses|metrics)\.[A-Z]/.test(name) && callee?.kind === "class";
  if (!isCalled) return [target];
  const takesSeveral = /\.(losses|metrics)\.(?!Mean$|Sum$)|(Head|Query)Attention|Cell$/.test(name);
  const first = takesSeveral ? "operands" : "operand";
  const named = params.filter(({ form }) => form !== "star");
  const own = named.some((param) => param.name === "dtype") ? named : [...named, DTYPE];
  const call = `${template}(${takesSeveral ? "*" : ""}$0)`;
  return [{ ...target, template: call, params: [plainParam(first), ...own], receiver: first }];
}

export const KERAS: Profile = {
  library: "keras",
  header:
    "import numpy as np, tensorflow as tf, keras; from keras import layers; from tensorflow_samples import *",
  modules:
    "layers losses metrics activations ops ops.linalg ops.nn ops.image random utils backend .",
  skipped:
    /\.utils\.(?!to_categorical|normalize|pad_sequences)|\.(Layer|InputLayer|Wrapper|Loss|Metric|Model|Sequential|InputSpec|get|\w*serialize|\w+Layer|\w+Wrapper)$/,
  receivers: {
    "keras.KerasTensor": (draw) => ({
      ...draw.plain(draw.theme.shape, draw.theme.dtype),
      form: "input",
    }),
  },
  habits: HABITS,
  hints: HINTS,
  adapt,
  extras: [],
};
