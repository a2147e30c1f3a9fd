/** Quick fixes for the findings at a span, and the annotation that could be written there. */
import type { Finding, SourceFile } from "../infer/api";
import type { Span } from "../syntax/tree";
import type { Project } from "../workspace/workspace";
import { annotationsAt } from "./fixes/annotate";
import { editsIn, keyOf } from "./fixes/edits";
import { ignoreComments } from "./fixes/ignore";
import { isHarmless } from "./fixes/recheck";
import { repairsOf } from "./fixes/repairs";
import type { Fix } from "./results";

/** A selection may cover a whole file. The findings nearest to its start are served. */
const MAX_FINDINGS = 4;

/** An editor asks again at every move of the cursor. A new analysis makes new findings. */
const offered = new WeakMap<Finding, readonly Fix[]>();

/** The likeliest come first. `findings` are all the current ones of the file. Never throws. */
export function fixesFor(
  project: Project,
  file: SourceFile,
  span: Span,
  findings: readonly Finding[],
): Fix[] {
  const touched = findings.filter(({ start, end }) => start <= span.end && span.start <= end);
  const fixes = touched.slice(0, MAX_FINDINGS).flatMap((finding) => {
    const others = findings.filter((other) => other !== finding);
    const known = offered.get(finding) ?? [
      ...orNone(() => repairs(project, file, finding, others)),
      ...orNone(() => silencers(project, file, finding, others)),
    ];
    offered.set(finding, known);
    return known;
  });
  // One edit may mend several findings.
  const distinct = fixes.filter(
    (fix) => fixes.find(({ edits }) => keyOf(edits) === keyOf(fix.edits)) === fix,
  );
  return [...distinct, ...orNone(() => annotationsAt(project, file, span, findings))];
}

/** A crash costs only the actions that were being sought. */
function orNone(find: () => Fix[]): Fix[] {
  try {
    return find();
  } catch {
    return [];
  }
}

function repairs(
  project: Project,
  file: SourceFile,
  finding: Finding,
  others: readonly Finding[],
): Fix[] {
  // A warning in the same call, such as an accidental outer product, is the likelier cause.
  const isConsequence =
    finding.severity === "error" &&
    others.some(({ start, end }) => start === finding.start && end === finding.end);
  return repairsOf(project, file, finding, others).map(({ title, edits, odds }, at) => ({
    title,
    finding,
    edits: editsIn(file, edits),
    isPreferred: at === 0 && odds === "likely" && !isConsequence,
  }));
}

function silencers(
  project: Project,
  file: SourceFile,
  finding: Finding,
  others: readonly Finding[],
): Fix[] {
  const edits = ignoreComments(file, finding).find((each) =>
    isHarmless(project, file, each, others),
  );
  if (!edits) return [];
  const title = `Ignore ${finding.rule} on this line`;
  return [{ title, finding, edits: editsIn(file, edits), isPreferred: false }];
}
