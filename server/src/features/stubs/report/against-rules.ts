/** Grades a published function by the same calls to its stub and to our rule for it. */
import type { Analyzer } from "../../../infer/api";
import { type InferredType, inferredTypes } from "../../../infer/queries/annotatable";
import type { Answer, PublishedFunction } from "../../../types/published/api";
import { Source } from "../../../workspace/source";
import { type CallParameter, type SampleCall, sampleCalls } from "./calls";
import { actualText, holds, isCertain, isVague } from "./compare";
import { GRADES, type Grade, unjudged, type Verdict, type Witness } from "./grades";
import type { Samples } from "./samples";

const MAX_WITNESSES = 3;
const DOTTED_NAME = /^\w+(\.\w+)+$/;

export interface Rules {
  readonly analyzer: Analyzer;
  readonly samples: Samples;
  /** The statements that make every library's alias usable. */
  readonly imports: string;
}

export interface Trial extends SampleCall {
  readonly actual: InferredType;
}

function programOf({ imports }: Rules, expressions: readonly string[]) {
  const file = new Source("witnesses.py", `${imports}\n${expressions.join("\n")}\n`);
  const spans = file.tree.body.flatMap((stmt) => (stmt.kind === "expression" ? [stmt.value] : []));
  if (spans.length !== expressions.length) throw new Error("a sample call does not parse");
  return { file, spans };
}

/** Null for a callable object, such as a ufunc; undefined if we do not describe the name. */
function ruleParameters(rules: Rules, name: string): readonly CallParameter[] | null | undefined {
  const { file, spans } = programOf(rules, [name.replace(/^\w+/, rules.samples.alias)]);
  return rules.analyzer.ask(file, {
    spans,
    look(_, value) {
      const fn = value.kind === "method" ? value.callee : value;
      if (fn.kind !== "function") return fn.kind === "unknown" ? undefined : null;
      return fn.def.params
        .slice(fn === value ? 0 : 1)
        .map(({ name, form, default: fallback }) => ({ name, form, hasDefault: !!fallback }));
    },
  })[0];
}

const keywordsOf = (params: readonly CallParameter[]): string[] =>
  params.flatMap(({ name, form, hasDefault }) =>
    hasDefault && form !== "positionalOnly" ? [name] : [],
  );

/** The sample calls that the rule completes; undefined if there is no rule. */
export function trialsOf(rules: Rules, fn: PublishedFunction): Trial[] | undefined {
  const own = DOTTED_NAME.test(fn.name) ? ruleParameters(rules, fn.name) : undefined;
  if (own === undefined) return undefined;
  const overloads = fn.overloads();
  // A rule may take more keywords than the library, so one that the stub lacks proves nothing.
  const keywords = overloads.flatMap(keywordsOf).filter((k) => !own || keywordsOf(own).includes(k));
  const params = own ?? overloads[0] ?? [];
  const calls = sampleCalls(rules.samples, fn.name, params, new Set(keywords));
  const { file, spans } = programOf(
    rules,
    calls.map(({ expression }) => expression),
  );
  const results = inferredTypes(
    rules.analyzer,
    file,
    spans.map((span) => [span]),
  );
  return calls
    .map((call, at) => ({ ...call, actual: results[at] ?? [] }))
    .filter(({ actual }) => actual.length > 0 && actualText(actual) !== "unknown");
}

function gradeOf(answer: Answer, { actual, standing }: Trial, isStatable: boolean): Grade {
  if (answer.kind === "undecided") return "unjudged";
  if (answer.kind === "refused")
    return standing !== "rare" && isCertain(actual) ? "narrow" : "unjudged";
  const isInside = holds(answer.alternatives, actual);
  // A call that is declared never to return is a stub's way to deprecate or refuse it.
  if (isInside === false) return answer.alternatives.length > 0 ? "wrong" : "unjudged";
  if (isInside === null) return "unjudged";
  if (isVague(answer.alternatives, actual))
    return standing === "typed" && isStatable ? "vague" : "unjudged";
  return isCertain(actual) ? "exact" : "unjudged";
}

export function gradeAgainstRule(rules: Rules, fn: PublishedFunction): Verdict {
  const trials = trialsOf(rules, fn);
  if (!trials) return unjudged("arraylens has no rule for it");
  if (trials.length === 0) return unjudged("no sample call has a known result");
  const isStatable = !rules.samples.unstatable.test(fn.name);
  const found = new Map<Grade, Witness[]>();
  let doubt: string | undefined;
  for (const trial of trials) {
    const answer = fn.call(trial.args, trial.variables);
    if (answer.kind === "undecided") doubt ??= answer.reason;
    const grade = gradeOf(answer, trial, isStatable);
    const declared = answer.kind === "declared" ? answer.text : `refused: ${answer.reason}`;
    const witness = { call: trial.expression, declared, actual: actualText(trial.actual) };
    found.set(grade, [...(found.get(grade) ?? []), witness]);
  }
  const grade = GRADES.find((each) => found.has(each)) ?? "unjudged";
  if (grade === "unjudged") return unjudged(doubt ?? "the result cannot be compared with its type");
  const most = grade === "wrong" || grade === "narrow" ? MAX_WITNESSES : 1;
  return { grade, witnesses: found.get(grade)?.slice(0, most) ?? [], against: "rule" };
}
