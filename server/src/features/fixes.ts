/** Quick fixes. Each kind proposes edits, and only those that survive a re-check are offered. */
import type { Finding, SourceFile } from "../infer/api";
import type { Span } from "../syntax/tree";
import type { Project } from "../workspace/workspace";
import { annotationsAt } from "./fixes/annotate";
import { regroupArguments } from "./fixes/arguments";
import { reshapeOperand } from "./fixes/axes";
import type { Candidate, Proposer } from "./fixes/candidate";
import { convertSequence } from "./fixes/conversions";
import { correctDType } from "./fixes/dtypes";
import { editsIn } from "./fixes/edits";
import { useElementwiseFunction } from "./fixes/elementwise";
import { ignoreComments } from "./fixes/ignore";
import { makeInteger } from "./fixes/integers";
import { keepDims } from "./fixes/keepdims";
import { combineMasks } from "./fixes/masks";
import { swapOperator } from "./fixes/operators";
import { isKnownAfter, recheck } from "./fixes/recheck";
import { replaceRetired } from "./fixes/retired";
import { siteOf } from "./fixes/site";
import { correctSpelling } from "./fixes/spelling";
import type { Fix } from "./results";

/** Among candidates that are equally likely, this order decides. */
const PROPOSERS: readonly Proposer[] = [
  correctSpelling,
  replaceRetired,
  keepDims,
  combineMasks,
  regroupArguments,
  convertSequence,
  makeInteger,
  correctDType,
  useElementwiseFunction,
  reshapeOperand,
  swapOperator,
];

/** Each candidate that is tried costs an analysis of the file, and one more if it passes. */
const MAX_RECHECKS = 10;
const MAX_FIXES = 4;
/** A selection may cover a whole file. The findings nearest to its start are served. */
const MAX_FINDINGS = 4;
const ODDS = { likely: 0, plausible: 1, remote: 2 } as const;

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
    const known = offered.get(finding) ?? [
      ...orNone(() => repairs(project, file, finding, findings)),
      ...orNone(() => silencers(project, file, finding, findings)),
    ];
    offered.set(finding, known);
    return known;
  });
  // One edit may mend several findings.
  const distinct = new Map<string, Fix>();
  for (const fix of fixes) if (!distinct.has(keyOf(fix))) distinct.set(keyOf(fix), fix);
  return [...distinct.values(), ...orNone(() => annotationsAt(project, file, span, findings))];
}

const keyOf = ({ edits }: Pick<Candidate, "edits">): string =>
  JSON.stringify(edits.map(({ start, end, text }) => [start, end, text]));

/** A crash costs only the fixes of one kind for one finding. */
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
  findings: readonly Finding[],
): Fix[] {
  const site = siteOf(project, file, finding);
  if (!site) return [];
  const candidates = PROPOSERS.flatMap((propose) => [...propose(site)]);
  const others = findings.filter((other) => other !== finding);
  const tried = new Set<string>();
  const passed: Candidate[] = [];
  for (const candidate of candidates.sort((a, b) => ODDS[a.odds] - ODDS[b.odds])) {
    if (tried.size === MAX_RECHECKS || passed.length === MAX_FIXES) break;
    if (candidate.odds === "remote" && passed[0]?.odds === "likely") break;
    const isServed = candidate.group && passed.some(({ group }) => group === candidate.group);
    if (isServed || tried.has(keyOf(candidate))) continue;
    tried.add(keyOf(candidate));
    const edited = recheck(project, file, candidate.edits, others);
    if (edited && isKnownAfter(project, site, candidate.edits, edited)) passed.push(candidate);
  }
  return passed.map(({ title, edits, odds }, at) => ({
    title,
    finding,
    edits: editsIn(file, edits),
    isPreferred: at === 0 && odds === "likely",
  }));
}

function silencers(
  project: Project,
  file: SourceFile,
  finding: Finding,
  findings: readonly Finding[],
): Fix[] {
  const others = findings.filter((other) => other !== finding);
  const edits = ignoreComments(file, finding).find((each) => recheck(project, file, each, others));
  if (!edits) return [];
  const title = `Ignore ${finding.rule} on this line`;
  return [{ title, finding, edits: editsIn(file, edits), isPreferred: false }];
}
