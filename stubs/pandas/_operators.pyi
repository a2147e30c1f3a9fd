"""The operators of frames and series. Operands are aligned by label, which may add rows."""

from arraylens import certainly, unknown
from pandas._layout import (
    BOOL,
    FLOAT64,
    INT64,
    MASK,
    is_mask,
    is_named,
    is_plain,
    with_kind,
)

def _is_wide(kind):
    return is_named(kind, "int64") or is_named(kind, "float64")

def _result_kind(operation, a, b):
    if operation == "compare":
        return BOOL if is_plain(a) and is_plain(b) else MASK
    if operation == "logic" and is_mask(a) and is_mask(b):
        return BOOL if is_plain(a) and is_plain(b) else MASK
    if operation not in ("sum", "ratio") or not _is_wide(a) or not _is_wide(b):
        return None
    is_whole = operation == "sum" and is_named(a, "int64") and is_named(b, "int64")
    return INT64 if is_whole else FLOAT64

class Operators:
    """A subclass has `_meet(other)`: the layout of the result and the kind of `other`, or None."""

    def _operate(self, operation, other):
        met = self._meet(other)
        if not certainly(met is not None):
            return unknown()
        return self._like(with_kind(met[0], _result_kind(operation, self._layout.kind, met[1])))
    def _update(self, operation, other):
        met = self._meet(other)
        kind = None
        if certainly(met is not None and met[0].rows == self._layout.rows):
            kind = _result_kind(operation, self._layout.kind, met[1])
        self._change(with_kind(self._layout, kind))
        return self
    def _compared(self):
        return with_kind(self._layout, BOOL if is_plain(self._layout.kind) else MASK)
    def __add__(self, other):
        return self._operate("sum", other)
    def __iadd__(self, other):
        return self._update("sum", other)
    __radd__ = __add__
    __sub__ = __add__
    __rsub__ = __add__
    __isub__ = __iadd__
    __mul__ = __add__
    __rmul__ = __add__
    __imul__ = __iadd__
    def __truediv__(self, other):
        return self._operate("ratio", other)
    def __itruediv__(self, other):
        return self._update("ratio", other)
    __rtruediv__ = __truediv__
    def __and__(self, other):
        return self._operate("logic", other)
    def __iand__(self, other):
        return self._update("logic", other)
    __rand__ = __and__
    __or__ = __and__
    __ror__ = __and__
    __ior__ = __iand__
    __xor__ = __and__
    __rxor__ = __and__
    __ixor__ = __iand__
    def __floordiv__(self, other):
        return self._operate("other", other)
    def __ifloordiv__(self, other):
        return self._update("other", other)
    __rfloordiv__ = __floordiv__
    __mod__ = __floordiv__
    __rmod__ = __floordiv__
    __imod__ = __ifloordiv__
    __pow__ = __floordiv__
    __rpow__ = __floordiv__
    __ipow__ = __ifloordiv__
    def __eq__(self, other):
        return self._operate("compare", other)
    __ne__ = __eq__
    __lt__ = __eq__
    __le__ = __eq__
    __gt__ = __eq__
    __ge__ = __eq__
    def __matmul__(self, other):
        return unknown()
    __rmatmul__ = __matmul__
    __divmod__ = __matmul__
    __rdivmod__ = __matmul__
    def __neg__(self):
        kind = self._layout.kind
        return self._like(
            with_kind(self._layout, kind if _is_wide(kind) or is_mask(kind) else None)
        )
    __pos__ = __neg__
    __abs__ = __neg__
    __invert__ = __neg__
    def __round__(self, decimals=0):
        return self._like(with_kind(self._layout, None))
