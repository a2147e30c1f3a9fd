import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { groupsOf } from "../../server/src/domain/regex";
import { pythonFor } from "../support/python";

const TOKENS =
  String.raw`( ( ( ) ) ) (?: (?P<n> (?= (?! (?x) (?#c) (?x: | ? * + {0,2} {2} {,} a a b [()] []|] \( # `
    .split(" ")
    .map((token) => token || " ");

const ASK_PYTHON = `
import itertools, json, re, sys, warnings
warnings.simplefilter("ignore")
texts = ["".join(t) for n in range(5) for t in itertools.product("ab(", repeat=n)]
def facts(pattern):
    try:
        compiled = re.compile(pattern)
    except re.error:
        return None
    matches = [m for m in map(compiled.search, texts) if m]
    names = {index: name for name, index in compiled.groupindex.items()}
    return [[names.get(i), any(m[i] is None for m in matches)] for i in range(1, compiled.groups + 1)]
print(json.dumps([facts(pattern) for pattern in json.load(sys.stdin)]))
`;

test("groups agree with Python's, and none that can be left out is called certain", () => {
  const arbitrary = fc.array(fc.constantFrom(...TOKENS), { maxLength: 9 }).map((t) => t.join(""));
  const patterns = fc.sample(arbitrary, { seed: 7, numRuns: 40_000 });
  const input = JSON.stringify(patterns);
  const answers = JSON.parse(execFileSync(pythonFor(), ["-c", ASK_PYTHON], { input }).toString());
  let compared = 0;
  for (const [index, pattern] of patterns.entries()) {
    const ours = groupsOf(pattern, false);
    const real = answers[index];
    if (real === null) continue;
    compared += real.length;
    expect(
      ours?.map(({ name }) => name),
      pattern,
    ).toEqual(real.map(([name]) => name));
    for (const [at, [, wasLeftOut]] of real.entries()) {
      if (wasLeftOut) expect(ours?.[at]?.optional, pattern).toBe(true);
    }
  }
  expect(compared).toBeGreaterThan(300);
});

test.each([
  ["(a)(b)?", [false, true]],
  ["((a)|b)+(c){1,2}", [false, true, false]],
  ["(?:(a)(b))*(c)", [true, true, false]],
])("%s", (pattern, optional) => {
  expect(groupsOf(pattern, false)?.map((group) => group.optional)).toEqual(optional);
});
