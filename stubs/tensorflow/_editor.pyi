"""How completion and signature help present TensorFlow."""

DTYPE_STRINGS = (
    *("float32", "int32", "float64", "int64", "bool", "string", "uint8", "float16", "bfloat16"),
    *("int8", "int16", "uint16", "uint32", "uint64", "complex64", "complex128"),
)
DTYPE_BUILTINS = ()

TYPE_NAMES = {
    "TensorLike": "TensorLike",
    "Operand": "TensorLike",
    "DTypeLike": "DTypeLike",
    "Int": "int",
    "Ints": "Sequence[int]",
    "Axes": "int | Sequence[int] | None",
    "ShapeLike": "Sequence[int]",
    "PartialShape": "Sequence[int | None] | None",
}
