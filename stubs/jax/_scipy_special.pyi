"""The part of `jax.scipy.special` that models commonly use."""

from jax._nn import softplus

__partial__ = True

erf = softplus
erfc = softplus
erfinv = softplus
expit = softplus
logit = softplus
gammaln = softplus
digamma = softplus
