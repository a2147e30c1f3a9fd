import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { initParser, parse } from "../../server/src/syntax/parser";
import { Reparser } from "../../server/src/syntax/reparse";
import { scopeOf } from "../../server/src/syntax/scope";
import { descendants } from "../../server/src/syntax/walk";

beforeAll(initParser);

const PROGRAM = `import numpy as np  # arraylens: ignore
a = np.zeros(3); a[0] = 1
a = np.zeros(3); a[0] = 1
@decorated
def f(x, *, é=f"{a!r:>{3}} 😀"):
    """Text."""
    global count
    count += x.append(10 ** 30 + 1e400)
    return [y for y in x if y]
class C(Base):
    def __init__(self): self.x = 1
    def g(self):
        self.y = (1,
  2)
if a:
    pass
else:
    del a.b
try:
    b = b"\\x00"
finally:
    c = 1
`;
const TYPED = ["", "\n", " ", "(", ")", '"', '"""', 'f"{', "\\", "@", ":", "x", "é", "#", "$"];
const LINES = ["else:\n", "    x = 1\n", "a = np.zeros(3); a[0] = 1\n", "@g\n", "if a:\n"];

test("an edited file has the tree of a fresh parse, with no node in it twice", () => {
  const edit = fc.tuple(fc.nat(999), fc.nat(6), fc.constantFrom(...TYPED, ...LINES), fc.boolean());
  const property = fc.property(fc.array(edit, { minLength: 2, maxLength: 8 }), (edits) => {
    const reparser = new Reparser();
    let text = PROGRAM;
    reparser.parse(text);
    for (const [place, length, typed, isKept] of edits) {
      const near = place % (text.length + 1);
      const at = LINES.includes(typed) ? text.lastIndexOf("\n", near) + 1 : near;
      const next = text.slice(0, at) + typed + text.slice(at + (typed ? 0 : length));
      const [tree, fresh] = [reparser.parse(next), parse(next)];
      expect(tree).toEqual(fresh);
      const nodes = descendants(tree);
      expect(new Set(nodes).size).toBe(nodes.length);
      const scopes = (root) =>
        descendants(root).flatMap((node) => (node.kind === "function" ? scopeOf(node) : []));
      expect(scopes(tree)).toEqual(scopes(fresh));
      if (isKept) text = next;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("statements above an edit are the same nodes, and those below it have moved", () => {
  const reparser = new Reparser();
  const before = reparser.parse("a = 1\nb = 2\nc = 3\n").body;
  const after = reparser.parse("a = 1\nb = 22\nc = 3\n").body;
  expect(after[0]).toBe(before[0]);
  expect([before[2].start, after[2].start]).toEqual([12, 13]);
});
