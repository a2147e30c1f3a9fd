import { expect, test } from "vitest";
import { hintsIn } from "../../server/src/features/hints";
import { opened } from "./opened";

/** Takes the source with each expected hint in «», and compares it with the hinted source. */
function check(expected, settings = {}, others = {}) {
  const { project, file } = opened(expected.replaceAll(/«.*?»/g, ""), others);
  const all = { show: "informative", parameters: true, maxLength: 40, ...settings };
  let { text } = file;
  for (const hint of hintsIn(project, file, { start: 0, end: text.length }, all).reverse())
    text = `${text.slice(0, hint.offset)}«${hint.label}»${text.slice(hint.offset)}`;
  expect(text).toBe(`import numpy as np\n${expected}`);
}

test("assignments of arrays get hints, and other values do not", () => {
  check(`a«: float64[3, 4]» = np.zeros((3, 4))
n = len(a)
q«: float64[3, 3]», r«: float64[3, 4]» = np.linalg.qr(a)
both«: list[float64[3, 4]]» = [a, a]
for row«: float64[4]» in a:
    total«: float64» = row.sum()
b: np.ndarray« is float64[4, 3]» = a.T`);
});

test("a function shows what its callers pass", () => {
  check(`def centre(x«: float64[?, 3]», scale=2)« -> float64[?, 3]»:
    mean«: float64[3]» = x.mean(axis=0)
    return x - mean
centre(np.ones((5, 3)))
centre(np.ones((8, 3)))`);
});

test("callers in other files count", () => {
  const others = { "run.py": "import numpy as np\nimport main\nmain.Layer(np.ones((2, 5), 'f4'))" };
  const source = `class Layer:
    def __init__(self, w«: float32[2, 5]»):
        self.w«: float32[5, 2]» = w.T`;
  check(source, {}, others);
});

test("a function that nobody calls shows the sizes that it names", () => {
  check(
    `def grid(n):
    points«: float32[n, 3]» = np.ones((n, 2), "f4")[:, [0, 1, 1]]`,
    { parameters: false },
  );
});

test("the settings choose how many", () => {
  const source = (a, b, c) => `a${a} = np.zeros((3, 4), dtype=np.float32)
b${b} = a + 1
c${c} = b.T`;
  const [same, turned] = ["«: float32[3, 4]»", "«: float32[4, 3]»"];
  check(source(same, same, turned), { show: "all" });
  check(source("", same, turned), { show: "informative" });
  check(source("", "", turned), { show: "changes" });
  check(source("", "", ""), { show: "off" });
  check("a«: float64[1…» = np.ones((10, 20))", { maxLength: 10 });
});
