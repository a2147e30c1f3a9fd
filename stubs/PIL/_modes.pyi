"""The array that each mode stands for, and the mode that each array gets."""

from arraylens import certainly, known, new_array, parse_dtype, some_dtype, some_str, unknown

# The dtype and the names of the bands.
MODES = {
    "1": ("?", ("1",)),
    "L": ("u1", ("L",)),
    "P": ("u1", ("P",)),
    "I": ("i4", ("I",)),
    "I;16": ("u2", ("I",)),
    "F": ("f4", ("F",)),
    "LA": ("u1", ("L", "A")),
    "PA": ("u1", ("P", "A")),
    "RGB": ("u1", ("R", "G", "B")),
    "HSV": ("u1", ("H", "S", "V")),
    "LAB": ("u1", ("L", "A", "B")),
    "YCbCr": ("u1", ("Y", "Cb", "Cr")),
    "RGBA": ("u1", ("R", "G", "B", "A")),
    "RGBX": ("u1", ("R", "G", "B", "X")),
    "CMYK": ("u1", ("C", "M", "Y", "K")),
}

_OF_PLANE = {
    "bool": "1",
    "uint8": "L",
    "int8": "I",
    "int16": "I",
    "int32": "I",
    "uint32": "I",
    "float32": "F",
    "float64": "F",
}
_OF_BANDS = {2: "LA", 3: "RGB", 4: "RGBA"}

def is_listed(mode):
    return known(mode) and mode in MODES

def pixels(mode, width, height):
    if not is_listed(mode):
        return new_array(unknown(), some_dtype())
    spelling, bands = MODES[mode]
    shape = (height, width) if len(bands) == 1 else (height, width, len(bands))
    return new_array(shape, parse_dtype(spelling))

def _refuse_dtype(a):
    message = f"no image mode holds {a.dtype} with shape {a.shape}"
    help = "scale it to 0..255 and convert it with .astype(np.uint8)"
    raise TypeError(message, rule="unsupported-dtype", help=help)

def mode_of(a):
    name = a.dtype.name
    if certainly(a.ndim > 3 or (a.ndim == 3 and a.shape[2] not in (2, 3, 4))):
        message = f"an image has shape (height, width) or 2 to 4 bands last, not {a.shape}"
        raise TypeError(message, rule="shape")
    if certainly(a.ndim == 3):
        if certainly(name != "uint8"):
            _refuse_dtype(a)
        return _OF_BANDS[a.shape[2]] if known(a.shape[2]) else some_str()
    if certainly(name in ("int64", "uint64", "float16") or a.dtype.kind == "c"):
        _refuse_dtype(a)
    if not certainly(a.ndim in (1, 2)) or not known(name):
        return some_str()
    if name == "uint16" and certainly(a.dtype.isnative):
        return "I;16"
    return _OF_PLANE.get(name, some_str())
