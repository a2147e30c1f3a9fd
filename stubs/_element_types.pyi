"""The elements of arrays whose dtypes NumPy lacks, for annotations to name."""

from arraylens.tensors import named_dtype

class bfloat16:
    __dtype__ = named_dtype("bfloat16", 2)

class key:
    # Each generator has a dtype of its own, such as key<fry>.
    __dtype_prefix__ = "key<"
