from typing import Any, NamedTuple

class EigResult(NamedTuple):
    eigenvalues: Any
    eigenvectors: Any

class EighResult(NamedTuple):
    eigenvalues: Any
    eigenvectors: Any

class QRResult(NamedTuple):
    Q: Any
    R: Any

class SlogdetResult(NamedTuple):
    sign: Any
    logabsdet: Any

class SVDResult(NamedTuple):
    U: Any
    S: Any
    Vh: Any
