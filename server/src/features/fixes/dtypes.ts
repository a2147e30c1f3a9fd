/** An array whose dtype cannot hold a value: widen the array, or convert the value on purpose. */
import type { AugmentedAssign, Expr, Span } from "../../syntax/tree";
import { descendants } from "../../syntax/walk";
import type { Candidate } from "./candidate";
import {
  append,
  bracket,
  covers,
  operatorBetween,
  quote,
  replace,
  setKeyword,
  textOf,
  wrap,
} from "./edits";
import { exprAt, type Site } from "./site";

const MAX_ORIGINS = 2;

/** The expressions that gave the target its dtype, the nearest first. */
function originsOf(site: Site, target: Expr): Expr[] {
  const { file, finding } = site;
  const array = target.kind === "subscript" ? target.object : target;
  const steps = site.valueAt(array)?.steps.filter(({ hasSameDType }) => hasSameDType) ?? [];
  const label = `${quote(file, array)} gets its dtype`;
  const noted = finding.related.filter(({ message }) => message.startsWith(label));
  const nodes = [...steps, ...noted]
    .filter((place) => place.file.path === file.path && !covers(site, place))
    .flatMap((place) => exprAt(file, place) ?? [])
    // A store into a view must still reach its base.
    .filter(({ kind }) => kind !== "subscript" && kind !== "attribute");
  return [...new Set(nodes)].slice(0, MAX_ORIGINS);
}

/** A dtype that is passed by position, as in `np.zeros(3, int)` or `a.astype("i4")`. */
const spellsDType = (site: Site, node: Span): boolean =>
  /^(\w+\.)?(["']?)(u?int|float|bool|str)(\d*|_)\2$|^["'][<>=]?[iufUS]\d+["']$/.test(
    textOf(site.file, node),
  );

function* widen(site: Site, target: Expr, dtype: string): Iterable<Candidate> {
  const { file } = site;
  const name = quote(file, target.kind === "subscript" ? target.object : target, "the array");
  const common = { odds: "likely", group: "widen" } as const;
  for (const origin of originsOf(site, target)) {
    if (origin.kind === "call") {
      const given = origin.args.find(
        ({ name, value }) => name === null && spellsDType(site, value),
      );
      const edits = given
        ? [replace(given.value, dtype)]
        : setKeyword(file, origin, "dtype", dtype);
      yield {
        ...common,
        title: `Make ${name} with dtype \`${dtype}\`${site.where(origin)}`,
        edits,
      };
    }
    const title = `Convert ${name} with \`.astype(${dtype})\`${site.where(origin)}`;
    yield { ...common, title, edits: append(file, origin, `.astype(${dtype})`) };
  }
}

/** `a += 0.5` as `a = a + 0.5`. An item of an array would still be cut to fit. */
function* assignAnew(site: Site, { target, op, value }: AugmentedAssign): Iterable<Candidate> {
  const { file } = site;
  if (descendants(target).some(({ kind }) => kind !== "name" && kind !== "attribute")) return;
  const isNumber = value.kind === "int" || value.kind === "float" || value.kind === "imaginary";
  const name = textOf(file, target);
  yield {
    title: `Assign a new array: \`${name} = ${name} ${op} ...\`${site.where()}`,
    edits: [
      replace(operatorBetween(file, target, value), `= ${name} ${op}`),
      ...(isNumber ? [] : bracket(file, value)),
    ],
    odds: "plausible",
  };
}

function* convertOperands(
  site: Site,
  kinds: readonly string[],
  dtype: string,
): Iterable<Candidate> {
  const arrays = site.operands.filter((operand) => {
    const value = site.valueAt(operand);
    return value?.kind === "array" && kinds.includes(value.dtypeKind ?? "");
  });
  for (const operand of arrays) {
    const title = `Convert ${quote(site.file, operand)} with \`.astype(${dtype})\`${site.where()}`;
    const edits = append(site.file, operand, `.astype(${dtype})`);
    yield { title, edits, odds: "plausible", group: "astype" };
  }
}

function* mendStore(site: Site, target: Expr, value: Expr): Iterable<Candidate> {
  const { file, finding, node } = site;
  const isComplex = finding.rule === "discarded-imaginary" || /complex/.test(finding.message);
  const wider = { "truncated-string": "object", overflow: "int" }[finding.rule as string];
  const holdsBools = /to bool\b/.test(finding.message) && site.valueAt(value)?.dtypeKind === "int";
  yield* widen(site, target, wider ?? (isComplex ? "complex" : holdsBools ? "int" : "float"));
  if (node.kind === "augmented") yield* assignAnew(site, node);
  const what = quote(file, value, "the value");
  if (value.kind === "imaginary" || value.kind === "float") return;
  if (isComplex) {
    const title = `Keep only the real part of ${what}${site.where()}`;
    yield { title, edits: append(file, value, ".real"), odds: "plausible" };
  } else if (finding.rule === "lossy-store" && node.kind === "assign") {
    const isArray =
      site.valueAt(value)?.kind === "array" && site.valueAt(value)?.shape?.length !== 0;
    const edits = isArray ? append(file, value, ".astype(int)") : wrap(value, "int(", ")");
    yield {
      title: `Drop the fractions of ${what} on purpose${site.where()}`,
      edits,
      odds: "plausible",
    };
  }
}

export function* correctDType(site: Site): Iterable<Candidate> {
  const { rule } = site.finding;
  const statement = [site.node, site.parents[0]].find(
    (each) => each?.kind === "assign" || each?.kind === "augmented",
  );
  const target = statement?.kind === "assign" ? statement.targets[0] : statement?.target;
  const isStore = statement === site.node || target === site.node;
  const isMisfit = [
    "cast",
    "lossy-store",
    "discarded-imaginary",
    "truncated-string",
    "overflow",
  ].includes(rule);
  if (statement && target && isStore && isMisfit) yield* mendStore(site, target, statement.value);
  else if (rule === "overflow") yield* convertOperands(site, ["int", "uint"], "int");
  else if (rule === "unsupported-dtype") {
    yield* convertOperands(site, ["bool"], "int");
    yield* convertOperands(site, ["str", "bytes", "object"], "float");
  } else if (/negative.*power/.test(site.finding.message))
    yield* convertOperands(site, ["int"], "float");
}
