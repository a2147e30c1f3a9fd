/** Takes many blocks through the checker and the real library, in as few processes as it can. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { type Run, recordRuns } from "../../oracle/runs";
import { type Checker, check } from "../checker";
import { printable } from "../command";
import { withScratchFolder } from "../files";
import { ROOT } from "../paths";
import { numpyVersionOf, pythonFor } from "../python";
import { type Findings, findingsByFile, groupBy } from "../report";
import { parseAssertions } from "./assertions";
import { type Block, parseBlocks, type Source } from "./blocks";
import { type AssertedFile, judgeClaims, judgeFailures, judgeFindings } from "./judge";

/** What a block describes when its fence names no version. */
const NEWEST_NUMPY = "2.5";

export interface Outcome {
  /** For each block, in order, what is wrong with it, as `page:line: message`. */
  readonly problems: string[][];
  readonly internalErrors: string[];
}

interface Written {
  readonly block: Block;
  readonly path: string;
  readonly files: readonly (AssertedFile & Source)[];
  readonly version: string;
  readonly environment: string;
}

export function readBlocks(page: string): Block[] {
  return parseBlocks(relative(ROOT, page), readFileSync(page, "utf8"));
}

export function runBlocks(checker: Checker, blocks: readonly Block[]): Outcome {
  return withScratchFolder((folder) => {
    const all = blocks.map((block, index) => write(block, index, folder));
    const internalErrors: string[] = [];
    const stated = checkAll(checker, all, ({ version }) => version, internalErrors);
    const runs = recordAll(all.filter(({ block }) => block.runs));

    // A run cannot confirm comments about another NumPy, only what we say of the one that ran.
    const installed = ({ environment }: Written) => numpyVersionOf(environment);
    const elsewhere = [...runs.keys()].filter((each) => each.version !== installed(each));
    const restated = checkAll(checker, elsewhere, installed, internalErrors);

    const problems = all.map((written) => {
      const { block, path, files } = written;
      const findings = stated.get(written) as Findings;
      const findingsIn = findingsByFile(findings);
      const found = files.flatMap((file) => judgeFindings(file, findingsIn([file.file])));
      const run = runs.get(written);
      if (run) found.push(...judgeClaims(path, run, restated.get(written) ?? findings));
      if (run?.finished && !restated.has(written)) found.push(...judgeFailures(files, run));
      return found
        .map(({ file, line, message }) => {
          const { fence, code } = files.find((each) => each.file === file) ?? block;
          return { line: fence + line, message, text: code.split("\n")[line - 1]?.trim() };
        })
        .sort((a, b) => a.line - b.line)
        .map(({ line, message, text }) => `${block.page}:${line}: ${message}\n    ${text}`);
    });
    return { problems, internalErrors };
  });
}

/** Prints what is wrong with the blocks, and tells whether all passed. */
export function reportOnBlocks(checker: Checker, blocks: readonly Block[]): boolean {
  const { problems, internalErrors } = runBlocks(checker, blocks);
  for (const text of [...problems.flat(), ...internalErrors]) console.log(printable(text));
  const failed = problems.filter((found) => found.length > 0).length;
  console.log(`blocks: ${blocks.length - failed} passed, ${failed} failed`);
  return failed === 0 && internalErrors.length === 0;
}

function write(block: Block, index: number, root: string): Written {
  const folder = join(
    root,
    block.modules.length > 0 ? `project-${index}` : (block.environment ?? "plain"),
  );
  // Named after its page and line, so that an internal error can be traced to it.
  const name = `${block.page.replace(/^.*features.|\.md$/g, "")}-${block.fence}-${index}`;
  const path = join(folder, `${name.replace(/\W+/g, "-").replace(/^-/, "")}.py`);
  const files = [block, ...block.modules].map((source) => {
    const file = source.name ? join(folder, source.name) : path;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, source.code);
    return { ...source, file, assertions: parseAssertions(source.code) };
  });
  const version = block.numpyVersion ?? NEWEST_NUMPY;
  const environment = block.environment ?? (version.startsWith("1.") ? "legacy" : "main");
  return { block, path, files, version, environment };
}

function checkAll(
  checker: Checker,
  all: readonly Written[],
  versionOf: (written: Written) => string,
  internalErrors: string[],
): Map<Written, Findings> {
  const findings = new Map<Written, Findings>();
  const filesOf = ({ files }: Written) => files.map(({ file }) => file);
  for (const [cwd, project] of groupBy(all, ({ path }) => dirname(path))) {
    const targetOf = (written: Written) => `${versionOf(written)} ${written.block.environment}`;
    for (const batch of groupBy(project, targetOf).values()) {
      const first = batch[0] as Written;
      const python = first.block.environment && pythonFor(first.block.environment);
      const options = { cwd, numpyVersion: versionOf(first), python };
      const result = check(checker, batch.flatMap(filesOf), options);
      if (result.summary.internalErrors > 0) {
        internalErrors.push(`${result.summary.internalErrors} internal errors\n${result.stderr}`);
      }
      const findingsIn = findingsByFile(result);
      for (const written of batch) findings.set(written, findingsIn(filesOf(written)));
    }
  }
  return findings;
}

function recordAll(all: readonly Written[]): Map<Written, Run> {
  const runs = new Map<Written, Run>();
  for (const [environment, batch] of groupBy(all, (written) => written.environment)) {
    const jobs = batch.map(({ path, files }) => ({
      path,
      modules: files.slice(1).map(({ file }) => file),
      stepwise: true,
    }));
    for (const [index, run] of recordRuns(jobs, environment).entries()) {
      runs.set(batch[index] as Written, run);
    }
  }
  return runs;
}
