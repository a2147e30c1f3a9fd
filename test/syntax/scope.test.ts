import { beforeAll, expect, test } from "vitest";
import { LineIndex } from "../../server/src/syntax/lines";
import { initParser, parse } from "../../server/src/syntax/parser";
import { capturesOf, scopeOf } from "../../server/src/syntax/scope";
import { assignedNames, nodesAt } from "../../server/src/syntax/walk";

beforeAll(initParser);

const first = (text) => parse(text).body[0];

function captures(node) {
  const { reads, writes } = capturesOf(node);
  return [[...reads].sort().join(" "), [...writes].sort().join(" ")];
}

test("a scope counts the sites that bind each name", () => {
  const scope = scopeOf(
    first(`
def f(p, *q):
    global g
    import a.b, c as d
    g = p = 1
    only: int
    for i in q: looped = 1
    [(w := hidden) for hidden in q]
    def inner(x=(default := 1)): deep = yield
    with p as (m, *n): del d
    try: pass
    except E as e: pass
    match p:
        case {1: [k, *s], **r}:
            broken = = 1
`),
  );
  expect(Object.fromEntries(scope.bindings)).toEqual({
    ...{ p: 2, q: 1, a: 1, d: 3, only: 0, i: 2, looped: 2, w: 2, inner: 1, default: 1 },
    ...{ m: 1, n: 1, e: 2, k: 1, s: 1, r: 1 },
    broken: 1,
  });
  expect([...scope.globals]).toEqual(["g"]);
  expect(scope.isGenerator).toBe(false);
});

test.each(["x = yield", "yield from a", "yield a +"])("%j makes a generator", (line) => {
  expect(scopeOf(first(`def f():\n  ${line}`)).isGenerator).toBe(true);
});

test("captures include those of nested scopes", () => {
  const f = first(`
def f(a):
    nonlocal n
    n = b = free
    def g(c=default):
        nonlocal b
        global a
        a = b = c + outer
    class C:
        shadow = 1
        def m(self): return shadow, b
`);
  expect(captures(f)).toEqual(["default free outer shadow", "a n"]);
});

test("a comprehension reads its first iterable outside, and its walrus writes outside", () => {
  expect(captures(first("[(w := x + y + z) for x in x for y in x]").value)).toEqual(["x z", "w"]);
});

test("assigned names come in source order", () => {
  const module = parse("a[(b := 1)], (c, *d) = e = 1\nf: int\ndef g():\n  h: int = 1; i += 1");
  expect(assignedNames(module).map((name) => name.id)).toEqual(["b", "c", "d", "e", "h", "i"]);
});

test("the nodes at an offset include decorators, and a node that ends there", () => {
  const kinds = (offset) => nodesAt(parse("@a.b\ndef f(): c"), offset).map((node) => node.kind);
  expect(kinds(3)).toEqual(["module", "function", "attribute"]);
  expect(kinds(15)).toEqual(["module", "function", "expression", "name"]);
});

test("lines end at LF, CRLF or CR, and columns count UTF-16 units", () => {
  const lines = new LineIndex("a\r\n😀b\rc\n");
  expect([0, 1, 2, 3, 4].map((line) => lines.lineText(line))).toEqual(["a", "😀b", "c", "", ""]);
  expect(lines.position(5)).toEqual({ line: 1, column: 2 });
  expect(lines.position(99)).toEqual({ line: 3, column: 0 });
  expect([lines.offset(1, 2), lines.offset(0, 9), lines.offset(9, 0)]).toEqual([5, 1, 9]);
});
