"""How completion and signature help present JAX."""

# The likeliest first. The scalar types are offered in this order too.
DTYPE_STRINGS = (
    *("float32", "bfloat16", "int32", "bool", "float16", "uint8", "uint32", "int8", "int16"),
    *("uint16", "complex64", "float64", "int64", "uint64", "complex128"),
)
DTYPE_BUILTINS = ("float", "int", "bool", "complex")

# What a signature calls an alias or a class, with "" to leave it out. Other aliases are expanded.
TYPE_NAMES = {
    "ArrayLike": "ArrayLike",
    "ArrayData": "",
    "DTypeLike": "DTypeLike",
    "Int": "int",
    "OptionalInt": "int | None",
    "Ints": "int | Sequence[int]",
    "Shape": "int | Sequence[int]",
    "Axes": "int | Sequence[int] | None",
    "Out": "None",
}
