/** Arguments that a framework's rule is likely to accept, going by their names. */

export interface Library {
  readonly ones: string;
  /** How to get an instance of each class that is not simply constructed. */
  readonly receivers: Readonly<Record<string, string>>;
  /** Uses of `$0` at the index `$1` with the operand `$2`, which no public name stands for. */
  readonly updates?: readonly string[];
}

const MODEL = "keras.Sequential([keras.Input((2,)), keras.layers.Dense(2)])";

export const LIBRARIES: Readonly<Record<string, Library>> = {
  tensorflow: {
    ones: "tensorflow.ones",
    receivers: {
      "tensorflow.Tensor": "T",
      "tensorflow.Variable": "tensorflow.Variable(T)",
      "tensorflow.TensorShape": "T.shape",
      "tensorflow.DType": "T.dtype",
      "tensorflow.RaggedTensor": "tensorflow.RaggedTensor.from_tensor(T)",
      "tensorflow.SparseTensor": "tensorflow.sparse.from_dense(T)",
      "tensorflow.data.Dataset": "tensorflow.data.Dataset.from_tensor_slices(T)",
    },
  },
  keras: {
    ones: "keras.ops.ones",
    receivers: {
      "keras.KerasTensor": "keras.Input(T.shape)",
      "keras.Variable": "keras.Variable(T)",
      "keras.Model": `${MODEL}; a.compile("sgd", "mse")`,
      "keras.Sequential": MODEL,
    },
  },
  jax: {
    ones: "jax.numpy.ones",
    receivers: { "jax.Array": "T" },
    updates: "set add subtract multiply divide power min max"
      .split(" ")
      .map((name) => `$0.at[$1].${name}($2)`)
      .concat("$0.at[$1].get(fill_value=$2)"),
  },
};

/** What `T` is made from, in the order tried. */
export const TENSORS = [
  "(2, 2)",
  "(2, 2, 2, 2)",
  "(2, 2, 2)",
  "(2,)",
  "(2, 2, 2, 2, 2)",
  "(2, 2, 2, 3)",
  "()",
  '(2,), dtype="int32"',
  '(2, 2), dtype="bool"',
  '(2, 2), dtype="complex64"',
] as const;

/** `T` is the tensor under trial, and `I` a vector of integers. */
const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/^key$/, "jax.random.key(0)"],
  [/^(f|fn|fun|func|function|body|.*_(fn|fun|func))$/, "(lambda x=0, *rest: x)"],
  [/dtype$|^(type|Tout|output_type)$/, '"float32"'],
  [/^padding$/, '"SAME"'],
  [/^(equation|subscripts)$/, '"...i->..."'],
  [/^(name|mode|identifier)$/, '"a"'],
  [/^(axis|axis\d|dimension|source|destination|subscript|index|fill|start|offset_.*)$/, "0"],
  [
    /^(strides?|.*_size|ksize|rate|factor|n|N|k|depth|num.*|units|.*_dim|.*_heads|target_(height|width))$/,
    "1",
  ],
  [/^(shape|.*_shape|dims|size|multiples|reps|repeats|seed)$/, "(2, 2)"],
  [/^(perm|axes|permutation|begin)$/, "(1, 0)"],
  [/indices$|ids$/, "I"],
  [/^(arrays|tup|values|tensors|operands|layers)$/, "[T, T]"],
];

export function argumentFor(rule: string, name: string): string {
  // A layer has a number of filters, and an operation has their weights.
  if (name === "filters" && rule.includes(".layers.")) return "2";
  return BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? "T";
}
