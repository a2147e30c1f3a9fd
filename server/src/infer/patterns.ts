/** The `match` statement. */
import { CLASSES, SEQUENCE } from "../domain/classes";
import { dimLess, dimsEqual } from "../domain/dim";
import type { Snapshot } from "../domain/heap";
import { collapse } from "../domain/join";
import { keyOf } from "../domain/table";
import {
  ANY_SEQUENCE,
  allOf,
  anyOf,
  casesOf,
  lengthOf,
  not,
  UNKNOWN,
  type Value,
} from "../domain/value";
import type { Case, Match, Pattern } from "../syntax/tree";
import { spread } from "./assignment";
import { getAttribute } from "./attributes";
import { isEqual, isSame } from "./comparison";
import { split } from "./conditions";
import type { Context } from "./context";
import { escapeValues } from "./escape";
import { evaluate } from "./expressions";
import { resume, suspend } from "./flow";
import { peek } from "./iteration";
import { isInstance } from "./kinds";
import { executeBlock } from "./statements";
import { bindName } from "./variables";

/** Matches each pattern against a part of the subject, or against unknown if we cannot take it apart. */
function matchParts(
  ctx: Context,
  subject: Value,
  patterns: readonly Pattern[],
  parts: readonly Value[] | null,
): boolean | null {
  if (!parts && patterns.length > 0) escapeValues(ctx, [subject]);
  return allOf(
    patterns.map((pattern, position) => matches(ctx, pattern, parts?.[position] ?? UNKNOWN)),
  );
}

function matchSequence(ctx: Context, items: readonly Pattern[], subject: Value): boolean | null {
  const isSequence =
    subject.kind === "str" || subject.kind === "bytes" ? false : isInstance(ctx, subject, SEQUENCE);
  if (isSequence === false) return false;
  const sequence = peek(ctx, subject) ?? ANY_SEQUENCE;
  const star = items.findIndex((item) => item.kind === "starPattern");
  const length = lengthOf(sequence);
  const fits = star < 0 ? dimsEqual(length, items.length) : not(dimLess(length, items.length - 1));
  return (
    fits !== false &&
    allOf([
      isSequence,
      fits,
      matchParts(ctx, subject, items, spread(ctx, sequence, items.length, star)),
    ])
  );
}

/** Whether the pattern matches. Its names are bound as they would be if it did. */
function matches(ctx: Context, pattern: Pattern, subject: Value): boolean | null {
  switch (pattern.kind) {
    case "valuePattern": {
      const value = evaluate(ctx, pattern.value);
      return value.kind === "none" || value.kind === "bool"
        ? isSame(subject, value)
        : isEqual(ctx, subject, value);
    }
    case "starPattern":
    case "capturePattern":
      if (pattern.name) bindName(ctx, pattern.name, subject);
      return pattern.kind === "capturePattern" && pattern.pattern
        ? matches(ctx, pattern.pattern, subject)
        : true;
    case "sequencePattern":
      return matchSequence(ctx, pattern.items, subject);
    case "orPattern": {
      const answers = pattern.options.map((option) => {
        const mark = ctx.heap.mark();
        const answer = matches(ctx, option, subject);
        ctx.heap.rewind(mark);
        return answer;
      });
      const first = answers.findIndex((answer) => answer !== false);
      const isOnly =
        answers[first] || (answers.lastIndexOf(null) === first && !answers.includes(true));
      if (first >= 0) matches(ctx, pattern.options[first] as Pattern, isOnly ? subject : UNKNOWN);
      return anyOf(answers);
    }
    case "mappingPattern": {
      if (subject.kind !== "dict" && subject.kind !== "unknown" && subject.kind !== "instance")
        return false;
      if (pattern.rest) bindName(ctx, pattern.rest, UNKNOWN);
      const table = subject.kind === "dict" && !pattern.rest ? ctx.heap.read(subject) : null;
      const entries = pattern.keys.map((key) =>
        table?.entries.get(keyOf(evaluate(ctx, key)) ?? "\0"),
      );
      const parts = entries.every((entry) => entry?.certain)
        ? entries.map((entry) => entry?.value ?? UNKNOWN)
        : null;
      return allOf([table && parts ? true : null, matchParts(ctx, subject, pattern.values, parts)]);
    }
    case "classPattern": {
      const cls = evaluate(ctx, pattern.cls);
      const fits = cls.kind === "class" ? isInstance(ctx, subject, cls) : null;
      if (fits === false) return false;
      const takesWhole =
        cls.kind === "class" && cls.origin === "builtin" && cls !== CLASSES.object && fits;
      const named = fits ? pattern.keywords.map((name) => getAttribute(ctx, subject, name)) : null;
      return allOf([
        fits,
        matchParts(ctx, subject, pattern.items, takesWhole ? [subject] : null),
        matchParts(ctx, subject, pattern.values, named),
      ]);
    }
  }
}

function runCases(ctx: Context, cases: readonly Case[], subject: Value): void {
  const { heap } = ctx;
  const mark = heap.mark();
  const paths: Snapshot[] = [];
  const vouched = Number(subject.kind === "unknown" && subject.verdictOn !== undefined);
  let undecided = 0;
  ctx.guards += vouched;
  for (const { pattern, guard, body } of cases) {
    const before = heap.mark();
    const fits = matches(ctx, pattern, subject);
    const outcome = fits !== false && (guard ? split(ctx, guard, heap.mark()) : true);
    if (fits === true && outcome === true) {
      executeBlock(ctx, body);
      break;
    }
    if (outcome !== false) {
      undecided++;
      ctx.doubt++;
      if (outcome !== true) resume(ctx, outcome.yes);
      executeBlock(ctx, body);
      if (ctx.live) paths.push(heap.capture(mark));
    }
    heap.rewind(before);
    ctx.live = true;
  }
  ctx.guards -= vouched;
  if (undecided === 0) return;
  ctx.doubt -= undecided;
  suspend(ctx, mark, paths);
  resume(ctx, paths);
}

export function executeMatch(ctx: Context, { subject, cases }: Match): void {
  const value = evaluate(ctx, subject);
  if (!ctx.live) return;
  // Alternatives are matched as one, since a line must fail for all of them to be reported.
  const merged = collapse(ctx.heap, value);
  if (casesOf(merged).length > 1) escapeValues(ctx, [merged]);
  runCases(
    ctx,
    cases,
    casesOf(merged).length > 1 ? { kind: "unknown", verdictOn: [merged] } : merged,
  );
}
