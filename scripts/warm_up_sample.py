"""Checked by the build, so that the parts of arraylens that most runs need are compiled already."""

from dataclasses import dataclass

import numpy as np
import numpy.typing as npt


@dataclass
class Grid:
    width: int
    height: int = 4

    @property
    def cells(self) -> npt.NDArray[np.float64]:
        return np.arange(self.width * self.height, dtype="f8").reshape(self.height, -1)


class Layer:
    def __init__(self, inputs, outputs=3, *, scale=0.5):
        self.weights = np.random.default_rng(1).normal(size=(inputs, outputs)) * scale
        self.bias = np.zeros(outputs, dtype=np.float32)

    def __call__(self, batch):
        """Applies the layer.

        Parameters
        ----------
        batch : ndarray of shape (n, inputs)
        """
        if batch is None or batch.ndim != 2:
            raise ValueError(f"not a matrix: {batch!r}")
        return np.tanh(batch @ self.weights + self.bias)


def smooth(signal, passes=2):
    assert len(signal) > 2
    while passes > 0 and not np.all(signal == 0):
        signal[1:-1] += (signal[2:] - signal[:-2]) / 2
        passes -= 1
    return signal if passes else -signal


cells = Grid(5).cells
rows, columns = cells.shape
options = {"axis": 0, "keepdims": True}
parts = []
for index, row in enumerate(cells):
    parts.append(smooth(row) ** index)
table = np.concatenate([np.stack(parts), cells.mean(**options)])
labels = np.array([[k % 2, k // 2] for k in range(rows)]).astype(int)
try:
    with open("samples.txt") as file:
        samples = np.loadtxt(file)
except OSError:
    samples = np.einsum("ij,kj->ik", table, cells)
print(np.where(samples > 0, samples, 0)[..., None].sum(), np.linalg.norm(cells[labels[:, 0]]))
Layer(columns)(cells.T)  # A mistake, so that a report is written too.
