/** Array-heavy programs of a given length, in which no two blocks have the same sizes. */

/** Each takes `x`, of shape (rows, columns), and leaves `out`. */
const BLOCKS: readonly ((k: number) => string)[] = [
  (k) => `n, d = x.shape
mean = x.mean(axis=0, keepdims=True)
z = (x - mean) / (x.std(axis=0) + 1e-8)
cov = z.T @ z / (n - 1)
values, vectors = np.linalg.eigh(cov)
order = np.argsort(values)[::-1][:${2 + (k % 3)}]
basis = vectors[:, order]
scores = z @ basis
out = np.linalg.norm(z - scores @ basis.T, axis=1)`,
  (k) => `centres = x[:${3 + (k % 4)}].copy()
for step in range(10):
    distances = ((x[:, None, :] - centres[None]) ** 2).sum(axis=-1)
    labels = distances.argmin(axis=1)
    members = np.eye(len(centres))[labels]
    counts = np.maximum(members.sum(axis=0), 1)
    centres = members.T @ x / counts[:, None]
out = np.bincount(labels, minlength=len(centres))`,
  (k) => `w1 = np.ones((x.shape[1], ${8 + k}), dtype=np.float32)
w2 = np.full((${8 + k}, 3), 0.1, dtype="f4")
hidden = np.maximum(x @ w1, 0)
logits = hidden @ w2
shifted = np.exp(logits - logits.max(axis=1, keepdims=True))
probabilities = shifted / shifted.sum(axis=1, keepdims=True)
gradient = np.einsum("nh,nc->hc", hidden, probabilities)
w2 -= 0.01 * gradient
out = probabilities.argmax(axis=1).astype(np.int32)`,
  (k) => `padded = np.pad(x, ((1, 1), (${1 + (k % 2)}, 0)), mode="edge")
window = np.hanning(padded.shape[1])
spectrum = np.fft.rfft(padded * window, axis=1)
power = np.abs(spectrum) ** 2
peaks = np.where(power > power.mean(), power, 0.0)
if peaks.ndim == 2:
    peaks = peaks[1:-1]
both = np.concatenate([peaks, np.diff(x, axis=1)], axis=1)
out = np.clip(both, 0, 1).reshape(-1)`,
  (k) => `t = np.linspace(0, 1, len(x))
design = np.stack([t**p for p in range(${2 + (k % 3)})], axis=1)
weights = np.linalg.solve(design.T @ design, design.T @ x)
residual = x - design @ weights
keep = np.abs(residual).max(axis=1) < 3
inliers = x[keep]
table = np.zeros((2, x.shape[1]))
table[0], table[1] = inliers.min(axis=0), inliers.max(axis=0)
out = np.cumsum(table, axis=0).T`,
];

/**
 * A "script" is all top level, as a notebook is; "functions" has a driver that calls each.
 * Blocks are numbered from `first`, and take their sizes from their numbers.
 */
export function arrayProgram(layout: "script" | "functions", lines: number, first = 0): string {
  const body = ["import numpy as np", "", "rng = np.random.default_rng(0)"];
  const driver = layout === "functions" ? ["", "def main():"] : [];
  for (let k = first; body.length + driver.length < lines; k++) {
    const block = BLOCKS[k % BLOCKS.length]?.(k).split("\n") ?? [];
    const data = `rng.normal(size=(${50 + k}, ${6 + k}))`;
    if (layout === "script") body.push(`x = ${data}`, ...block);
    else {
      body.push("", `def stage${k}(x):`, ...[...block, "return out"].map((line) => `    ${line}`));
      driver.push(`    result${k} = stage${k}(${data})`);
    }
  }
  return [...body, ...driver, ...(layout === "functions" ? ["", "main()"] : []), ""].join("\n");
}
