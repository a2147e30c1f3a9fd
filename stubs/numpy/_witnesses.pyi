"""The arguments of the calls by which `--stub-report` tries a stub of NumPy.

docs/stub-quality.md describes the tables. Every call must really run, so the matrices are
positive definite, every axis has three elements and every index is in range.
"""

ALIAS = "np"

# An expression, and the type that a checker gives it. That is why none is made from a list.
VALUES = {
    "matrix": ("np.eye(3)", "np.ndarray[tuple[int, int], np.dtype[np.float64]]"),
    "vector": ("np.ones(3)", "np.ndarray[tuple[int], np.dtype[np.float64]]"),
    "stack": (
        "np.full((3, 3, 3), np.eye(3), np.float64)",
        "np.ndarray[tuple[int, int, int], np.dtype[np.float64]]",
    ),
    "singles": ("np.eye(3, dtype=np.float32)", "np.ndarray[tuple[int, int], np.dtype[np.float32]]"),
    "single_row": ("np.ones(3, np.float32)", "np.ndarray[tuple[int], np.dtype[np.float32]]"),
    "integers": ("np.eye(3, dtype=np.int64)", "np.ndarray[tuple[int, int], np.dtype[np.int64]]"),
    "indices": ("np.ones(3, np.int64)", "np.ndarray[tuple[int], np.dtype[np.int64]]"),
    "octets": ("np.ones(3, np.uint8)", "np.ndarray[tuple[int], np.dtype[np.uint8]]"),
    "complexes": (
        "np.eye(3, dtype=np.complex128)",
        "np.ndarray[tuple[int, int], np.dtype[np.complex128]]",
    ),
    "mask": ("np.ones(3, np.bool_)", "np.ndarray[tuple[int], np.dtype[np.bool_]]"),
    "sizes": ("np.eye(3).shape", "tuple[int, int]"),
    "number": ("np.float64(0.5)", "np.float64"),
    "words": ('np.full(3, "ab", np.str_)', "np.ndarray[tuple[int], np.dtype[np.str_]]"),
    "encoded": ('np.full(3, b"ab", np.bytes_)', "np.ndarray[tuple[int], np.dtype[np.bytes_]]"),
}

# What `$x` stands for, by the first pattern that matches the function's name.
TYPED = {
    r"\.(strings|char)\.": ("$words", "$encoded"),
    r"\.random\.": ("$vector",),
    "": (
        "$matrix",
        "$vector",
        "$stack",
        "$singles",
        "$single_row",
        "$integers",
        "$indices",
        "$complexes",
    ),
}
PLAIN = {
    r"\.(strings|char)\.": ('["ab", "ba"]',),
    r"\.random\.": ("0.5", "[0.5, 0.5, 0.5]"),
    "": ("[1.0, 2.0, 3.0]", "[[2.0, 1.0], [1.0, 2.0]]", "[1, 2, 2]"),
}
RARE = {
    r"\.(strings|char)\.": ('"ab"',),
    r"\.random\.": (),
    "": ("$octets", "$mask", "$number", "0.5"),
}

# By parameter names, which a pattern for the function and a colon may precede.
REQUIRED = {
    r"\.(strings|char)\.: sub sep old new prefix suffix": ("$x",),
    r"\.random\.: n ngood nbad nsample": ("3",),
    r"\.random\.: a b p df dfnum dfden nonc shape mu kappa mean scale": ("$x",),
    r"\.polyval$|\.polynomial\..*val$: x": ("$x", "0.5"),
    r"\.polyval$|\.polynomial\..*val$: p c": ("$vector", "[1.0, 2.0]"),
    r"\.poly\w+$: p": ("$x",),
    r"\.unwrap$: p": ("$x",),
    r"\.put$: v": ("1",),
    "a b x y z m v u A x1 x2 a1 a2 c c1 c2 f arr ary array ar ar1 ar2 val data object": ("$x",),
    "prototype element test_elements filt values sample seq_of_zeros roots dst src obj": ("$x",),
    "pol": ("$x",),
    "arrays tup keys seq": ("[$x, $x]", "($x, $x)"),
    "arys xi args": ("$x", "$x, $x"),
    "condition mask": ("$mask", "[True, False, True]"),
    "indices ind": ("[0, 1]", "0", "$indices"),
    "axis axis1 source": ("0",),
    "axis2 destination": ("-1",),
    "shape new_shape newshape dimensions": ("(3, 3)", "3", "[3, 3]"),
    "dtype": ("np.float32",),
    "N M n num width i": ("3",),
    "kth shift pad_width deg value fill_value vals v1 indices_or_sections": ("1",),
    "repeats reps window_shape pow v2": ("2",),
    "q": ("0.5", "[0.25, 0.75]"),
    "beta": ("0.5",),
    "xp fp bins": ("[0.0, 1.0, 2.0]",),
    "start": ("1.0", "$vector"),
    "stop": ("4.0",),
}

# Each is added alone to the first call, if both the rule and the stub have that parameter.
OPTIONAL = {
    r"\.fft\.: n": ("4",),
    r"\.random\.: size": ("3", "(2, 3)"),
    r"\.random\.: dtype": (),
    r"\.mask_(rows|cols)$: axis": (),
    r"\.linalg\.qr$: mode": ('"r"', '"complete"'),
    r"\.(norm|matrix_norm|vector_norm)$: ord": ("1",),
    r"\.(cov|corrcoef)$: y": ("$x",),
    r"\.(average|bincount|histogram)$: weights": ("$vector",),
    r"\.polyfit$: full": ("True",),
    "axis": ("0", "0, keepdims=True"),
    "dtype": ("np.float32",),
    "keepdims density retstep returned sparse": ("True",),
    "return_index return_inverse return_counts return_indices": ("True",),
    "compute_uv": ("False",),
    "decimals": ("1",),
}

# Whole argument lists, in place of those that the required parameters suggest.
CALLS = {
    r"^numpy(\.ma)?\.arange$": ("3", "0.0, 1.0, 0.25", "1, 7, 2"),
    r"\.apply_along_axis$": ("np.sum, 0, $x",),
    r"\.apply_over_axes$": ("np.sum, $x, 0",),
    r"\.(array|asarray)$": ("$x",),
    r"\.block$": ("[$x, $x]", "[[$x], [$x]]"),
    r"\.bmat$": ("[[$matrix, $matrix]]",),
    r"\.broadcast_shapes$": ("(3, 1), (3,)",),
    r"\.busday_count$": ('"2024-01-01", "2024-02-01"', '["2024-01-01"], ["2024-02-01"]'),
    r"\.busday_offset$": ('"2024-01-02", 1', '["2024-01-02"], [1, 2]'),
    r"\.is_busday$": ('"2024-01-02"', '["2024-01-02"]'),
    r"\.(can_cast|promote_types|issubdtype|result_type)$": ("np.float32, np.float64",),
    r"\.choose$": ("$indices, [$x, $x]",),
    r"\.(clip)$": ("$x, 0, 1", "$x, 0.25, 0.75"),
    r"\.delete$": ("$x, 0", "$x, [0, 1]"),
    r"\.insert$": ("$x, 0, 1",),
    r"\.einsum$": ('"ij,jk->ik", $x, $x', '"i,i", $x, $x', '"ij->", $x'),
    r"\.frombuffer$": ('b"12345678"',),
    r"\.fromiter$": ("[1, 2, 3], np.float64",),
    r"\.fromstring$": ('"1 2 3", sep=" "',),
    r"\.(loadtxt|genfromtxt)$": ('["1 2", "3 4"]',),
    r"\.gradient$": ("$x", "$x, 0.5"),
    r"\.histogramdd$": ("$matrix",),
    r"\.interp$": ("$x, [0.0, 1.0], [1.0, 2.0]",),
    r"\.ix_$": ("$indices, $indices", "[0, 1], [0, 2]"),
    r"\.ldexp$": ("$x, 2",),
    r"\.mask_indices$": ("3, np.triu",),
    r"\.piecewise$": ("$vector, [$mask], [1.0, 0.0]",),
    r"\.put_along_axis$": ("$vector, $indices, 0.0, 0",),
    r"\.take_along_axis$": ("$x, $indices, 0", "$x, $integers, 0"),
    r"\.ravel_multi_index$": ("($indices, $indices), (3, 3)", "(1, 2), (3, 3)"),
    r"\.reshape$": ("$x, -1", "$x, $sizes"),
    r"\.select$": ("[$mask], [$x]",),
    r"\.(tensorinv)$": ("$x, 1",),
    r"\.where$": ("$mask, $x, $x", "$mask"),
    r"\.(base_repr|binary_repr)$": ("5",),
    r"\.(strings|char)\.mod$": ('["%d", "%d"], 1',),
    r"\.random\.(rand|randn)$": ("", "3", "2, 3"),
    r"\.random\.(randint|random_integers)$": ("5", "1, 5", "$indices, 5"),
    r"\.random\.(choice|permutation)$": ("5", "$vector", "[1, 2, 3]"),
    r"\.random\.(geometric|logseries)$": ("0.5", "[0.25, 0.5]"),
    r"\.random\.zipf$": ("2.0", "[2.0, 3.0]"),
    r"\.random\.(normal|uniform|laplace|logistic|gumbel|lognormal)$": ("", "0.0, $x"),
    r"\.random\.(exponential|poisson|rayleigh)$": ("", "$x"),
    r"\.random\.triangular$": ("0.0, $x, 2.0",),
    r"\.random\.dirichlet$": ("$vector", "[1.0, 2.0]"),
    r"\.random\.multinomial$": ("3, [0.5, 0.5]",),
    r"\.random\.multivariate_normal$": ("$vector, $matrix",),
    r"\.random\.bytes$": ("4",),
    r"\.common_type$": ("$x",),
    r"\.isdtype$": ('np.float32, "real floating"',),
    r"\.mintypecode$": ('"fd"',),
    r"\.typename$": ('"d"',),
    r"\.polynomial\..*(val|grid)2d$": ("$x, $x, $matrix",),
    r"\.polynomial\..*line$": ("0.5, 2.0",),
    r"\.scimath\.power$": ("$x, 2",),
    r"\.logn$": ("2, $x",),
    r"\.matlib\.(rand|randn)$": ("2, 3",),
    r"\.compare_chararrays$": ('$x, $x, "==", True',),
    r"\.format_float_\w+$": ("0.5", "$number"),
    r"\.bincount$": ("$indices", "[1, 2, 2]"),
    r"\.fill_diagonal$": ("$matrix, 0.5",),
    # These change or check something, and give no array.
    r"\.(test|info|printoptions|show_\w+|set_\w+|seterr\w*|setbufsize|seed|save\w*)$": (),
    r"\.testing\.": (),
}

# Argument lists that NumPy refuses though the rule says nothing, or that nobody would write.
LEFT_OUT = {
    r"\.(isfortran|rollaxis|array2string|array_str|array_repr|unstack)$": (r"^[[\d]",),
    r"\.([hvd]?split|take_along_axis|\w+_indices_from|trim_zeros|masked_object)$": (r"^[[\d]",),
    r"\.array_str$": (r"\$number",),
    r"\.apply_over_axes$": (r"^np.sum, [[\d]",),
    r"\.(poly|tensorinv|\w+fromroots|\w+companion)$": (r"^(\$number|0.5)",),
    r"\.(polydiv|masked_where|trim_zeros)$": (
        r"\$(matrix|stack|singles|integers|complexes)|\[\[",
    ),
    r"\.mask_(rows|cols|rowcols)$": (r"^(?!\$(matrix|singles|integers|complexes))",),
    r"\.masked_object$": (r"^\$(?!octets)",),
    r"\.char\.join$": (r"\$encoded",),
    r"\.(ma\.clip|rec\.array)$": ("dtype=",),
    r"\.ma\.indices$": ("sparse=",),
    r"\.polynomial\.": (r"\$mask",),
}

# Their result's rank depends on sizes or its dtype on values, which a stub cannot see.
UNSTATABLE = r"\.(squeeze|einsum|min_scalar_type|loadtxt|genfromtxt|apply_\w+|real_if_close)$"
