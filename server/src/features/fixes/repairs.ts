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
import { isHarmless, isKnownAfter, recheck } from "./recheck";
import { replaceRetired } from "./retired";
import { type Site, siteOf } from "./site";
import { correctSpelling } from "./spelling";
import { formRepairs } from "./stub-forms";
import { signatureRepairs } from "./stub-signature";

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
/** How many hidden faults one fix may go on to mend. */
const MAX_FOLLOW_UPS = 3;
const FOLLOW_UP_TRIES = 2;
const ODDS = { likely: 0, plausible: 1, remote: 2 } as const;

/** Their fixes have one reading, so a fault that they uncover was there all along. */
const CERTAIN: readonly Proposer[] = [correctSpelling, replaceRetired, regroupArguments];

interface Search {
  readonly project: Project;
  rechecks: number;
}

interface Proposal extends Candidate {
  readonly proposer: Proposer;
}

/** The likeliest come first. */
const proposalsAt = (site: Site): Proposal[] =>
  PROPOSERS.flatMap((proposer) => [...proposer(site)].map((each) => ({ ...each, proposer }))).sort(
    (a, b) => ODDS[a.odds] - ODDS[b.odds],
  );

/** The same idea, whichever operand or line it is applied to. */
const ideaOf = ({ group, title }: Candidate): string => group ?? title.replace(/ .*/s, "");

/**
 * All the edits that a proposal needs to leave only the findings `allowed`. An error hides the faults
 * that its result leads to, as a mean without `keepdims` hides a deviation without it, so a likely
 * fix goes on to mend those that it uncovers.
 */
function complete(
  search: Search,
  site: Site,
  steps: readonly [Proposal, ...Proposal[]],
  allowed: readonly Finding[],
): { edits: readonly TextEdit[]; steps: readonly Proposal[] } | undefined {
  const { project } = search;
  const [first] = steps;
  const { edits, odds } = steps.at(-1) ?? first;
  if (search.rechecks++ >= MAX_RECHECKS) return undefined;
  const outcome = recheck(project, site.file, edits, allowed);
  if (!outcome) return undefined;
  const { edited, remaining, fresh } = outcome;
  const [uncovered] = fresh;
  if (!uncovered) return isKnownAfter(project, site, edits, edited) ? { edits, steps } : undefined;
  if (odds !== "likely" || steps.length > MAX_FOLLOW_UPS) return undefined;
  const next = siteOf(project, edited, uncovered);
  const mended = moved(site, edits);
  if (!next || (next.start === mended.start && next.end === mended.end)) return undefined;
  const options = proposalsAt(next).filter(
    (each) =>
      each.odds === "likely" &&
      (CERTAIN.includes(first.proposer) || ideaOf(each) === ideaOf(first)),
  );
  for (const step of options.slice(0, FOLLOW_UP_TRIES)) {
    const rest = complete(search, next, [...steps, step], remaining);
    const all = rest && composed(edits, rest.edits);
    if (rest && all) return { ...rest, edits: all };
  }
  return undefined;
}

/** The title tells of every change. One that does more than was asked is never preferred. */
function withFollowUps(first: Proposal, rest: readonly Proposal[]): Candidate {
  if (rest.length === 0) return first;
  if (rest.every((each) => ideaOf(each) === ideaOf(first))) {
    const more = rest.length === 1 ? "one more place" : `${rest.length} more places`;
    return { ...first, title: `${first.title}, and likewise in ${more}` };
  }
  const further = rest.map(({ title }) => title.replace(/^./, (letter) => letter.toLowerCase()));
  return { ...first, title: [first.title, ...further].join("; then "), odds: "plausible" };
}

/** The likeliest come first. `others` are the file's other findings, which may stay. */
export function repairsOf(
  project: Project,
  file: SourceFile,
  finding: Finding,
  others: readonly Finding[],
): Candidate[] {
  const declared = [...formRepairs(project, file, finding), ...signatureRepairs(file, finding)];
  if (declared.length > 0)
    return declared.filter(({ edits }) => isHarmless(project, file, edits, others));
  const site = siteOf(project, file, finding);
  if (!site) return [];
  const search = { project, rechecks: 0 };
  const tried = new Set<string>();
  const passed: Candidate[] = [];
  for (const proposal of proposalsAt(site)) {
    if (passed.length === MAX_FIXES) break;
    if (proposal.odds === "remote" && passed[0]?.odds === "likely") break;
    const isServed = proposal.group && passed.some(({ group }) => group === proposal.group);
    if (isServed || tried.has(keyOf(proposal.edits))) continue;
    tried.add(keyOf(proposal.edits));
    const result = complete(search, site, [proposal], others);
    if (result)
      passed.push({ ...withFollowUps(proposal, result.steps.slice(1)), edits: result.edits });
  }
  return passed;
}
