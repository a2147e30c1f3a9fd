"""Only the simple C types, each of which spells a dtype."""

__partial__ = True

class _Simple:
    __partial__ = True
    def __init__(self, *value): ...
    def __buffer__(self, flags): ...
    def __bool__(self) -> bool: ...
    @classmethod
    def __array_typestr__(cls):
        return cls._type_

class c_bool(_Simple):
    _type_ = "?"

class c_char(_Simple):
    _type_ = "c"

class c_byte(_Simple):
    _type_ = "b"

class c_ubyte(_Simple):
    _type_ = "B"

class c_short(_Simple):
    _type_ = "h"

class c_ushort(_Simple):
    _type_ = "H"

class c_int(_Simple):
    _type_ = "i"

class c_uint(_Simple):
    _type_ = "I"

class c_long(_Simple):
    _type_ = "l"

class c_ulong(_Simple):
    _type_ = "L"

class c_longlong(_Simple):
    _type_ = "q"

class c_ulonglong(_Simple):
    _type_ = "Q"

class c_size_t(_Simple):
    _type_ = "P"

class c_ssize_t(_Simple):
    _type_ = "p"

class c_void_p(_Simple):
    _type_ = "P"

class c_float(_Simple):
    _type_ = "f"

class c_double(_Simple):
    _type_ = "d"

class c_longdouble(_Simple):
    _type_ = "g"

c_int8 = c_byte
c_uint8 = c_ubyte
c_int16 = c_short
c_uint16 = c_ushort
c_int32 = c_int
c_uint32 = c_uint
c_int64 = c_longlong
c_uint64 = c_ulonglong
