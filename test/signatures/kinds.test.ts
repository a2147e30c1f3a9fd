import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diagnose } from "../../server/src/features/diagnostics";
import { filesUnder } from "../support/files";
import { ROOT } from "../support/paths";
import { sitePackagesOf } from "../support/python";
import { fixed, lineOf, markedLines, opened } from "./forms-check";

const CASES = join(ROOT, "test", "cases", "stubs");
const MECHANICAL = {
  array_protocol: "array-protocol",
  bad_type_args: "invalid-annotation",
  getattr_reexport: "hidden-export",
  invariant_list: "invariant-list",
  jaxtyping_dims: "invalid-annotation",
  scalar_alias: "scalar-alias",
  shadowed_overload: "unreachable-overload",
};
const KINDS = {
  ...MECHANICAL,
  builtin_scalar: "stub-result",
  dtype_ignored: "stub-result",
  loose_result: "loose-result",
  narrow_input: "narrow-input",
  result_dtype: "stub-result",
  result_rank: "stub-result",
  scalar_or_array: "stub-result",
  shape_var_kept: "stub-result",
  wide_input: "wide-input",
};

test("every kind of defect has its rule", () => {
  expect(Object.keys(KINDS).sort()).toEqual(readdirSync(CASES).sort());
});

test.each(Object.entries(KINDS))("%s is found on its line, as %s", (kind, rule) => {
  const { file, findings } = opened(join(CASES, kind, "faulty", "lib.pyi"));
  expect(findings.map((each) => [each.rule, lineOf(each)])).toEqual([
    [rule, ...markedLines(file.text)],
  ]);
});

test.each(Object.keys(KINDS))("the clean version of %s is not flagged", (kind) => {
  for (const path of [".py", ".pyi"].flatMap((end) => filesUnder(join(CASES, kind, "clean"), end)))
    expect(opened(path).findings).toEqual([]);
});

// In the case of array_protocol, the code needs mending too.
test.each(Object.keys(MECHANICAL).slice(1))("the fix of %s leaves a clean stub", (kind) => {
  const stub = opened(join(CASES, kind, "faulty", "lib.pyi"));
  const text = fixed(stub);
  expect(text).not.toBeNull();
  expect(diagnose(stub.project, stub.file.withText(text)).findings).toEqual([]);
});

test("in NumPy's main stub, only its scalar aliases and two overloads are flagged", () => {
  const { file, findings } = opened(join(sitePackagesOf(), "numpy", "__init__.pyi"));
  const others = findings.filter(({ rule }) => rule !== "scalar-alias");
  expect(others.map(({ start, end }) => file.text.slice(start, end))).toEqual([
    "__mod__",
    "__divmod__",
  ]);
  expect(findings.map(({ message }) => message)).toContainEqual(
    expect.stringContaining("isinstance(x, float32)"),
  );
});
