"""Other names for calculations, which NumPy 2 removed."""

from arraylens import deprecated, removed
from numpy._calculation.cumulative import cumprod
from numpy._calculation.elementwise import round
from numpy._calculation.reductions import all, any, prod
from numpy._version import VERSION

def _alias(name, function):
    advice = f"use np.{name}"
    return removed(advice) if VERSION >= (2, 0) else deprecated(advice, function)

alltrue = _alias("all", all)
cumproduct = _alias("cumprod", cumprod)
product = _alias("prod", prod)
round_ = _alias("round", round)
sometrue = _alias("any", any)
