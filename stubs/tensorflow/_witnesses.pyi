"""The arguments of the calls by which `--stub-report` tries a stub of TensorFlow.

docs/stub-quality.md describes the tables. Every call must really run.
"""

ALIAS = "tf"

VALUES = {
    "matrix": ("tf.ones((3, 3))", "tf.Tensor"),
    "vector": ("tf.ones((3,))", "tf.Tensor"),
    "indices": ("tf.ones((3,), tf.int32)", "tf.Tensor"),
    "complexes": ("tf.ones((3,), tf.complex64)", "tf.Tensor"),
    "mask": ("tf.ones((3,), tf.bool)", "tf.Tensor"),
    "words": ('tf.constant(["1", "2"])', "tf.Tensor"),
    "rank3": ("tf.ones((1, 4, 1))", "tf.Tensor"),
    "rank4": ("tf.ones((1, 4, 4, 1))", "tf.Tensor"),
    "rank5": ("tf.ones((1, 4, 4, 4, 1))", "tf.Tensor"),
    "kernel3": ("tf.ones((1, 1, 1))", "tf.Tensor"),
    "kernel4": ("tf.ones((1, 1, 1, 1))", "tf.Tensor"),
    "kernel5": ("tf.ones((1, 1, 1, 1, 1))", "tf.Tensor"),
    "array": ("np.ones(3, np.float32)", "np.ndarray[tuple[int], np.dtype[np.float32]]"),
}

TYPED = {
    r"\.strings\.": ("$words",),
    r"1d(_transpose)?$": ("$rank3",),
    r"3d(_transpose)?$": ("$rank5",),
    r"2d(_transpose)?$|_pool$|\.conv": ("$rank4",),
    "": ("$matrix", "$vector", "$indices", "$complexes", "$mask"),
}
PLAIN = {
    r"\.strings\.": ('["1", "2"]', '"1"'),
    r"\.nn\.\w*(conv|pool)": (),
    "": ("$array", "[1.0, 2.0, 3.0]", "[[2.0, 1.0], [1.0, 2.0]]", "[1, 2, 2]"),
}
RARE = {r"\.strings\.": (), "": ("0.5",)}

REQUIRED = {
    r"\.strings\.: pattern rewrite": ('"1"',),
    r"\.(concat|stack|add_n|accumulate_n|join)$: values inputs": ("[$x, $x]",),
    r"1d(_transpose)?$: filters": ("$kernel3",),
    r"3d(_transpose)?$: filters": ("$kernel5",),
    r"3d$: strides": ("[1, 1, 1, 1, 1]",),
    r"\.nn\.: padding": ('"SAME"',),
    "a b x y q x1 x2 t input input_tensor tensor value values features logits data arr": ("$x",),
    "labels targets log_input params per_example_loss mean variance offset scale": ("$x",),
    "y_true y_pred operand inputs string_tensor predictions diagonal": ("$x",),
    "bias": ("$vector",),
    "filters": ("$kernel4",),
    "condition": ("$mask",),
    "segment_ids ids": ("$indices", "[0, 0, 1]"),
    "shape": ("(3, 3)", "[3, 3]"),
    "seed": ("[1, 2]", "(1, 2)"),
    "axis num_lower num_upper pos clip_value_min": ("0",),
    "axes": ("[0]",),
    "dtype": ("tf.float32",),
    "k stride strides ksize rate len num_or_size_splits clip_value_max": ("1",),
    "num_segments num_samples num_rows num_buckets dim num_results": ("3",),
    "alpha lam scalar variance_epsilon": ("0.5",),
}

OPTIONAL = {
    "axis": ("0",),
    "keepdims": ("True",),
    "dtype": ("tf.float32",),
}

CALLS = {
    r"\.range$": ("3", "0.0, 1.0, 0.25"),
    r"\.slice$": ("$x, [0], [1]",),
    r"\.tile$": ("$x, [2]",),
    r"\.reverse$": ("$x, [0]",),
    r"\.pad$": ("$x, [[1, 1]]",),
    r"\.gather_nd$": ("$x, [[0]]",),
    r"\.where$": ("$mask, $x, $x", "$mask"),
    r"\.tensor_scatter_nd_update$": ("$vector, [[0]], [2.0]",),
    r"\.set_diag$": ("$matrix, $vector",),
    r"\.invert_permutation$": ("[2, 0, 1]",),
    r"\.fold_in$": ("[1, 2], 3",),
    r"\.sigmoid_cross_entropy_with_logits$": ("labels=$x, logits=$x",),
    r"\.hamming_window$": ("4",),
    r"\.random_crop$": ("$matrix, [2, 2]",),
    r"\.in_top_k$": ("$indices, $matrix, 1",),
    r"\.polyval$": ("[$x, $x], $x",),
    r"\.(set_\w+|print|assert_\w+)$|\.(summary|io|config|raw_ops)\.": (),
}

LEFT_OUT = {
    r"\.keras\.|\.(clip_by_value|batch_normalization)$": (r"\$(complexes|mask|indices)|^\[1,",),
    r"\.losses\.": ("^0.5",),
    # `import tensorflow` does not show a checker this module, so it would refuse nothing.
    r"\.bitwise\.": (r"^[[\d]",),
    r"\.(embedding_lookup|moments|batch_normalization|linear)$": (r"^[[\d]",),
}

UNSTATABLE = r"\.squeeze$"
