/** The search for edits that mend a finding: each kind proposes some, and a re-check judges them. */
import type { Finding, SourceFile } from "../../infer/api";
import type { Project } from "../../workspace/workspace";
import { regroupArguments } from "./arguments";
import { reshapeOperand } from "./axes";
import type { Candidate, Proposer } from "./candidate";
import { convertSequence } from "./conversions";
import { correctDType } from "./dtypes";
import { composed, keyOf, moved, type TextEdit } from "./edits";
import { useElementwiseFunction } from "./elementwise";
import { makeInteger } from "./integers";
import { keepDims } from "./keepdims";
import { combineMasks } from "./masks";
import { swapOperator } from "./operators";
import { isKnownAfter, recheck } from "./recheck";
import { replaceRetired } from "./retired";
import { type Site, siteOf } from "./site";
import { correctSpelling } from "./spelling";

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
  swapOperator,
  reshapeOperand,
];

/** Each costs an analysis of the file, and one more if it removes the finding. */
const MAX_RECHECKS = 12;
const MAX_FIXES = 4;
/** How many hidden faults of the same kind one fix may go on to mend. */
const MAX_FOLLOW_UPS = 3;
const ODDS = { likely: 0, plausible: 1, remote: 2 } as const;

interface Search {
  readonly project: Project;
  rechecks: number;
}

/** The same idea, whichever operand or line it is applied to. */
const ideaOf = ({ group, title }: Candidate): string => group ?? title.replace(/ .*/s, "");

/**
 * All the edits that the candidate needs to leave only the findings `allowed`, and how many places
 * they mend. An error hides the faults that its result leads to, as a mean without `keepdims` hides
 * a deviation without it, so a likely fix is repeated on those that it uncovers.
 */
function complete(
  search: Search,
  site: Site,
  propose: Proposer,
  candidate: Candidate,
  allowed: readonly Finding[],
  depth = 0,
): { edits: readonly TextEdit[]; followUps: number } | undefined {
  const { project } = search;
  const { edits } = candidate;
  if (search.rechecks++ >= MAX_RECHECKS) return undefined;
  const outcome = recheck(project, site.file, edits, allowed);
  if (!outcome) return undefined;
  const { edited, remaining, fresh } = outcome;
  const [uncovered] = fresh;
  if (!uncovered) {
    return isKnownAfter(project, site, edits, edited) ? { edits, followUps: depth } : undefined;
  }
  if (candidate.odds !== "likely" || depth === MAX_FOLLOW_UPS) return undefined;
  const next = siteOf(project, edited, uncovered);
  const mended = moved(site, edits);
  if (!next || (next.start === mended.start && next.end === mended.end)) return undefined;
  const again = [...propose(next)].find(
    (each) => each.odds === "likely" && ideaOf(each) === ideaOf(candidate),
  );
  const rest = again && complete(search, next, propose, again, remaining, depth + 1);
  const all = rest && composed(edits, rest.edits);
  return rest && all && { ...rest, edits: all };
}

/** The likeliest come first. `others` are the file's other findings, which may stay. */
export function repairsOf(
  project: Project,
  file: SourceFile,
  finding: Finding,
  others: readonly Finding[],
): Candidate[] {
  const site = siteOf(project, file, finding);
  if (!site) return [];
  const proposals = PROPOSERS.flatMap((propose) =>
    [...propose(site)].map((candidate) => ({ propose, candidate })),
  ).sort((a, b) => ODDS[a.candidate.odds] - ODDS[b.candidate.odds]);
  const search = { project, rechecks: 0 };
  const tried = new Set<string>();
  const passed: Candidate[] = [];
  for (const { propose, candidate } of proposals) {
    if (passed.length === MAX_FIXES) break;
    if (candidate.odds === "remote" && passed[0]?.odds === "likely") break;
    const isServed = candidate.group && passed.some(({ group }) => group === candidate.group);
    if (isServed || tried.has(keyOf(candidate.edits))) continue;
    tried.add(keyOf(candidate.edits));
    const result = complete(search, site, propose, candidate, others);
    if (!result) continue;
    const { edits, followUps } = result;
    const more = followUps === 1 ? "one more place" : `${followUps} more places`;
    const title = followUps > 0 ? `${candidate.title}, and likewise in ${more}` : candidate.title;
    passed.push({ ...candidate, title, edits });
  }
  return passed;
}
