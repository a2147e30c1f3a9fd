"""What every JAX rule is built from."""

from jax._array.arguments import Axes as Axes
from jax._array.arguments import Int as Int
from jax._array.arguments import Shape as Shape
from jax._array.array import Array as Array
from jax._array.dtypes import *
from jax._array.operands import *
from jax._array.promotion import *
from jax._array.results import *
from jax._array.tracing import *
