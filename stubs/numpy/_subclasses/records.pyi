"""Record arrays: structured arrays whose fields are attributes too."""

from arraylens import (
    alter,
    certainly,
    is_array,
    is_scalar,
    is_unknown,
    known,
    loosely,
    nearest,
    new_array,
    some_dtype,
    structured_dtype,
    unknown,
)
from numpy._dtype_like import as_dtype
from numpy._ndarray import ndarray
from numpy._scalars import void
from numpy._shape_like import ShapeLike, over_buffer
from numpy._subclasses.behaviour import DROPPING, ELEMENTWISE, IN_PLACE, among
from numpy._subclasses.stripping import (
    call_plain,
    call_view,
    call_wrapped,
    leads,
    name_of,
    passes_subok,
    view_as,
)

_KEEPING = (
    " .T .copy .flatten .ravel .repeat .reshape .squeeze .swapaxes .transpose asanyarray delete "
    "empty_like flip ravel repeat reshape roll sort squeeze transpose zeros_like "
)

def field_names(names, count):
    """`names` may be a sequence, or one string with commas. Missing ones are f0, f1 and so on."""
    is_absent = not is_array(names) and not names
    if is_array(names) and names.dtype.kind != "U":
        return unknown()
    given = [] if is_absent else names.split(",") if isinstance(names, str) else names
    return [given[at].strip() if at < len(given) else f"f{at}" for at in range(count)]

def record_dtype(formats, names, titles=None, aligned=False, byteorder=None):
    """The dtype that separate formats and names describe."""
    if not certainly(titles is None and byteorder is None) or is_unknown(formats):
        return structured_dtype(unknown())
    if isinstance(formats, list):
        members = [as_dtype(each) for each in formats]
    else:
        whole = as_dtype(formats)
        members = [whole] if whole.names is None else [whole[name] for name in whole.names]
    labels = field_names(names, len(members))
    if not known(labels):
        return structured_dtype(unknown())
    return structured_dtype(list(zip(labels, members)), aligned)

def as_records(dtype):
    """A dtype without fields turns into raw bytes of its size."""
    return dtype if certainly(dtype.names is not None) else some_dtype()

def _keep(a):
    return view_as(a, recarray) if certainly(not is_scalar(a)) else unknown()

def _keep_computed(a):
    return view_as(a, recarray) if certainly(a.dtype.names is None and a.ndim > 0) else unknown()

class record(void):
    __partial__ = True
    def __new__(cls, *args, **options):
        return unknown()

class recarray(ndarray):
    def __new__(
        cls,
        shape: ShapeLike,
        dtype=None,
        buf=None,
        offset=0,
        strides=None,
        formats=None,
        names=None,
        titles=None,
        byteorder=None,
        aligned=False,
        order="C",
    ):
        shape = over_buffer(shape, buf)
        if dtype is not None:
            return new_array(shape, as_records(as_dtype(dtype)), None, cls)
        if formats is None:
            raise ValueError("a record array needs `dtype` or `formats`", rule="call")
        return new_array(shape, record_dtype(formats, names, titles, aligned, byteorder), None, cls)
    def __intercept__(self, func, args, kwargs):
        name = name_of(func)
        if passes_subok(name, args, kwargs):
            return unknown()
        if among(name, DROPPING) or name in (".tolist", ".tobytes"):
            return call_plain(recarray, func, args, kwargs)
        if name == ".view":
            return call_view(recarray, func, args, kwargs, _keep)
        if among(name, _KEEPING) and leads(args, recarray):
            return call_wrapped(recarray, func, args, kwargs, _keep)
        if among(name, ELEMENTWISE) or among(name, IN_PLACE) or name in ("argsort", ".argsort"):
            return call_wrapped(recarray, func, args, kwargs, _keep_computed)
        return unknown()
    def __getitem__(self, index):
        item = view_as(self)[index]
        if not certainly(is_array(item)):
            return unknown()
        if item.dtype.names is None:
            return item
        # One element is a `record`, which is a subclass of `void`.
        return loosely(item) if is_scalar(item) else view_as(item, recarray)
    def __getattr__(self, name):
        names = self.dtype.names
        if not known(names) or names is None or name.startswith("_"):
            return unknown()
        try:
            return self[name]
        except (KeyError, ValueError, IndexError):
            close = nearest(name, names)
            help = None if close is None else f"did you mean `{close}`?"
            message = f"the records have no field `{name}`, only {', '.join(names)}"
            raise AttributeError(message, rule="field", help=help) from None
    def field(self, attr, val=None):
        name = self.dtype.names[attr] if isinstance(attr, int) else attr
        if val is None:
            return self[name]
        self[name] = val
    def resize(self, *shape, refcheck=True):
        alter(self, unknown(), self.dtype)
