"""Every function converts its argument with float(), which refuses an array of many elements."""

from arraylens import as_integer, is_unknown, known, some_bool, some_float, some_int, unknown

__partial__ = True

pi = 3.141592653589793
tau = 6.283185307179586
e = 2.718281828459045
inf = float("inf")
nan = float("nan")

def _real(x, /):
    float(x)
    return some_float()

def _of_reals(*values):
    for value in values:
        float(value)
    return some_float()

def _test(x, /):
    float(x)
    return some_bool()

acos = acosh = asin = asinh = atan = atanh = cos = cosh = sin = sinh = tan = tanh = _real
cbrt = degrees = erf = erfc = exp = exp2 = expm1 = gamma = lgamma = log10 = log1p = radians = _real
atan2 = copysign = fmod = hypot = log = pow = remainder = _of_reals
isfinite = isinf = isnan = _test

def fabs(x, /):
    return abs(float(x))

def sqrt(x, /):
    value = float(x)
    return value**0.5 if known(value) and value >= 0 else some_float()

def log2(x, /):
    value = float(x)
    if known(value):
        for power in range(32):
            if value == 2**power:
                return float(power)
    return some_float()

def floor(x, /):
    if isinstance(x, int) and not is_unknown(x):
        return int(x)
    return int(float(x) // 1)

def ceil(x, /):
    if isinstance(x, int) and not is_unknown(x):
        return int(x)
    return -int(-float(x) // 1)

def trunc(x, /):
    return int(x) if isinstance(x, (int, float)) else unknown()

def isclose(a, b, *, rel_tol=1e-09, abs_tol=0.0):
    _of_reals(a, b)
    return some_bool()

def prod(iterable, /, *, start=1):
    result = start
    for item in iterable:
        result = result * item
    return result

def isqrt(n, /):
    n = as_integer(n, "the argument of isqrt")
    return int(n**0.5) if known(n) and 0 <= n < 2**50 else some_int()

def factorial(n, /):
    n = as_integer(n, "the argument of factorial")
    return prod(range(1, n + 1)) if known(n) and n <= 20 else some_int()

def comb(n, k, /):
    n, k = as_integer(n, "n"), as_integer(k, "k")
    if known((n, k)) and 0 <= k <= min(n, 20):
        return prod(range(n - k + 1, n + 1)) // factorial(k)
    return some_int()

def gcd(*integers):
    result = 0
    for value in integers:
        other = abs(as_integer(value, "an argument of gcd"))
        if not known((result, other)):
            return some_int()
        while other:
            result, other = other, result % other
    return result

def fsum(seq, /):
    return _of_reals(*seq)
