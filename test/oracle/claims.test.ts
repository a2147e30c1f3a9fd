import { expect, test } from "vitest";
import { textHolds } from "./claims";

const array = (dtype, ...shape) => ({ kind: "array", dtype, shape });
const pair = (item) => ({ kind: "other", classes: ["tuple"], items: [item, item] });

test.each([
  ["str[3][2]", array("str", 2), array("str", 3)],
  ["str[3]", { kind: "scalar", dtype: "str", shape: [] }, array("str")],
  ["matrix float64[1, 2]", array("float64", 1, 2), array("float64", 2)],
  ["{x: int32, y: int16[2]}[4]", array("void", 4), array("void", 2)],
  ["tuple[{x: int32, y: int8}[1], {x: int8}[1]]", pair(array("void", 1)), pair(array("void", 2))],
])("%s is read for its dtype and shape", (text, bearsOut, contradicts) => {
  expect(textHolds(text, bearsOut)).toBe(true);
  expect(textHolds(text, contradicts)).toBe(false);
});
