import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { MAX_EXPRESSION_DEPTH } from "../../server/src/syntax/lower-expression";
import { pack, unpack } from "../../server/src/syntax/pack";
import { initParser, parse } from "../../server/src/syntax/parser";
import { forEachChild } from "../../server/src/syntax/walk";
import { pythonFor, sitePackagesOf } from "../support/python";
import { compareWithPython, pythonFiles } from "./differential";
import { QUIRKS } from "./quirks";

beforeAll(initParser);

function nodesOf(text) {
  const nodes = [];
  const visit = (node) => {
    nodes.push(node);
    forEachChild(node, visit);
  };
  visit(parse(text));
  return nodes;
}

function unparsedIn(text) {
  const nodes = nodesOf(text).filter((node) => node.kind === "unparsed");
  return nodes.map((node) => text.slice(node.start, node.end));
}

function depthOf(node) {
  let depth = 0;
  forEachChild(node, (child) => {
    depth = Math.max(depth, depthOf(child));
  });
  return depth + 1;
}

describe("agrees with Python's ast", () => {
  test("on syntax that is easily misread", () => {
    const python = pythonFor();
    const minor = Number(execFileSync(python, ["-c", "import sys; print(sys.version_info[1])"]));
    const folder = mkdtempSync(join(tmpdir(), "quirks-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const programs = Object.entries(QUIRKS).flatMap(([version, list]) =>
      Number(version.slice(2)) <= minor ? list : [],
    );
    for (const [i, program] of programs.entries()) writeFileSync(join(folder, `${i}.py`), program);
    expect(compareWithPython(python, pythonFiles(folder))).toEqual({
      compared: programs.length,
      differences: [],
    });
  });

  test("on every twentieth file of NumPy", { timeout: 120_000 }, () => {
    const files = pythonFiles(join(sitePackagesOf(), "numpy")).filter((_, i) => i % 20 === 0);
    const { compared, differences } = compareWithPython(pythonFor(), files);
    expect(differences).toEqual([]);
    expect(compared).toBeGreaterThan(20);
  });
});

describe("syntax newer than the test interpreter", () => {
  const name = (id) => ({ kind: "name", id });
  test.each([
    [
      "class A[T: a = b, *U = *c]: ...",
      {
        typeParams: [
          { name: "T", bound: name("a"), default: name("b") },
          { form: "variadic", bound: null, default: { kind: "starred" } },
        ],
      },
    ],
    ["lazy import a as b", { kind: "import", names: [{ name: "a", alias: "b" }] }],
    ["lazy from a import b", { kind: "importFrom", module: "a" }],
    ["try: a\nexcept B, C: d", { handlers: [{ type: { items: [name("B"), name("C")] } }] }],
    ["try: a\nexcept* B, C: d", { handlers: [{ type: { items: [name("B"), name("C")] } }] }],
    ['t"{a!r} {b.c}" rt"\\d"', { value: { kind: "opaque", names: ["a", "b", "c"] } }],
  ])("%j", (text, expected) => {
    expect(parse(text).body).toMatchObject([expected]);
  });
});

describe("a syntax error costs only its statement", () => {
  test.each([
    "x =",
    "x = a +",
    "a.",
    "x = f(1, [2",
    "x = f(1,\n  2",
    "x = f(1]",
    "x = 1)",
    "x = 'text",
    "x = f'{a'",
    "x = f'{}'",
    "x = $",
    "x = 012",
    "x = 10L",
    "x: = 1",
    "x:\n  y",
    "x = 1\n  y = 2",
    "f() = 1",
    "f(a=1, 2)",
    "a + *b",
    "a as b",
    "a <> b",
    "print 'a'",
    "exec 'a' in b",
    "raise E, 'a'",
    "from a",
    "if a:",
    "if a\n  b = 1\nelse:\n  b = 2",
    "if (a:\n  b = 1",
    "if a:\n  b\nelif c d:\n  e\nelse:\n  f",
    "else:\n  a",
    "try:\n  a",
    "@a(\ndef g():\n  b",
    "@a\ndef g(b c):\n  d",
    "def g(a:):\n  b",
    "def g(a,:\n  return a",
    "match a:\n  case 1 +:\n    b\n  case _:\n    c",
  ])("%j", (broken) => {
    const indented = broken.replaceAll("\n", "\n  ");
    const text = `def f():\n  before = 1\n  ${indented}\n  after = 2\nlast = 3\n`;
    expect(unparsedIn(text)).toEqual([indented]);
    expect(parse(text).body).toMatchObject([
      { body: [{ kind: "assign" }, { kind: "unparsed" }, { kind: "assign" }] },
      { kind: "assign" },
    ]);
  });

  test("the text of docstrings is not read as code after a lost triple quote", () => {
    const text = 'a = 1\n"""one\nb = 2\n"""two\nc = 3\n"""\n';
    expect(parse(text).body.map((s) => s.kind)).toEqual([
      "assign",
      "unparsed",
      "unparsed",
      "unparsed",
    ]);
  });

  test("an unparsed statement lists its identifiers, and may have changed them", () => {
    expect(parse("a.b = c(d, 'e'  # f")).toMatchObject({
      body: [{ names: ["a", "b", "c", "d"] }],
      storedAttributes: ["b"],
      mutatedNames: ["a", "c", "d"],
    });
  });

  test("any damage gives a tree whose spans nest", () => {
    const programs = fc.constantFrom(...Object.values(QUIRKS).flat());
    const insertion = fc.constantFrom("", ..."()[]{}'\":=*,.\\\n #@", " if ", " as ", "lambda ");
    const property = fc.property(programs, fc.nat(), fc.nat(3), insertion, (text, n, cut, add) => {
      const at = n % text.length;
      for (const node of nodesOf(text.slice(0, at) + add + text.slice(at + cut))) {
        forEachChild(node, (child) => {
          expect(node.start <= child.start && child.end <= node.end).toBe(true);
        });
      }
    });
    fc.assert(property, { numRuns: 2000, seed: 1 });
  });
});

describe("huge input", { timeout: 60_000 }, () => {
  test.each([
    ["list", `[${"1, ".repeat(100_000)}]`, (s) => s.value.items, 100_000],
    ["elif", `if a: b\n${"elif a: b\n".repeat(1000)}`, (s) => s.branches, 1001],
    ["or", `a${" or a".repeat(5000)}`, (s) => s.value.operands, 5001],
    ["targets", `${"a = ".repeat(5000)}1`, (s) => s.targets, 5000],
    ["|", `match a:\n case 1${"|1".repeat(5000)}: b`, (s) => s.cases[0].pattern.options, 5001],
  ])("a long %s stays flat", (_, text, itemsOf, length) => {
    expect(itemsOf(unpack(pack(parse(text))).body[0])).toHaveLength(length);
  });

  test.each([
    ["sum", `a${" + a".repeat(5000)}`],
    ["method chain", `a${".b()".repeat(5000)}`],
    ["negation", `${"-".repeat(5000)}a`],
    ["conditional", `${"a if b else ".repeat(5000)}c`],
    ["lambda", `${"lambda: ".repeat(5000)}c`],
  ])("a deep %s ends in opaque", (_, text) => {
    expect(depthOf(parse(text))).toBeLessThan(MAX_EXPRESSION_DEPTH + 5);
    expect(nodesOf(text).some((node) => node.kind === "opaque")).toBe(true);
  });

  test.each([
    ["brackets", `${"(".repeat(5000)}${")".repeat(5000)}`],
    ["f-strings", `${"f'{".repeat(5000)}a${"}'".repeat(5000)}`],
    ["format specifications", `f'${"{a:".repeat(5000)}${"}".repeat(5000)}'`],
    ["blocks", Array.from({ length: 2000 }, (_, i) => `${" ".repeat(i)}if a:`).join("\n")],
  ])("%s nested deeper than Python allows are unparsed", (_, text) => {
    expect(unparsedIn(text)).not.toEqual([]);
    expect(parse(`${text}\nx = 1`).body.at(-1).kind).toBe("assign");
  });
});

test("a module records its directives and what it may change", () => {
  const module = parse(`
class A:
    def __init__(self, other):
        self.own = other.foreign = 1  # arraylens: ignore
        def later(): self.late = "# arraylens: no"
    def reset(self):
        global g
        self.size, a[0][1] = 0, 1  # plain
        del self.gone, b[0]
        c += 1
        d[0].append(e.get(1), f.g.append(2))
`);
  expect(module).toMatchObject({
    directives: [{ text: "# arraylens: ignore" }],
    storedAttributes: ["foreign", "late", "size", "gone"],
    sharedNames: ["g"],
    mutatedNames: ["a", "b", "c", "d"],
  });
});

describe("packing", () => {
  test("keeps every tree", () => {
    for (const text of [...Object.values(QUIRKS).flat(), "", "a b  # arraylens: ignore"]) {
      const module = parse(text);
      expect(unpack(pack(module))).toEqual(module);
    }
  });

  test("decodes a body once, in any order", () => {
    const module = parse("def f():\n  def g(): return 1\n  return g\ndef h(): return 2");
    const [f, h] = unpack(pack(module)).body;
    expect(Object.getOwnPropertyDescriptor(f, "body").get).toBeDefined();
    expect([h.body, f.body]).toEqual([module.body[1].body, module.body[0].body]);
    expect(f.body).toBe(f.body);
  });
});
