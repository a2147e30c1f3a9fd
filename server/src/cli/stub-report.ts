/** `--stub-report`: grades a stub package, and says whether it passes. */
import { resolve } from "node:path";
import type { StubReport } from "../features/stubs/report/grades";
import { stubReport } from "../features/stubs/report/report";
import { initParser } from "../syntax/parser";
import { UnreadableError } from "../workspace/decode";
import { Folders } from "../workspace/folders";
import { detectSites } from "../workspace/target";
import { Workspace } from "../workspace/workspace";
import { type StubReportOptions, UsageError } from "./options";
import { displayPath } from "./places";
import { reportPage } from "./stub-report-page";
import { reportText } from "./stub-report-text";
import { type Palette, printableJson } from "./terminal";

async function graded(
  options: StubReportOptions,
  warn: (line: string) => void,
): Promise<StubReport> {
  await initParser();
  const path = resolve(options.path);
  const [root, variables] = [process.cwd(), process.env];
  const workspace = new Workspace({ ...options, roots: [root], variables });
  // This refuses a `--python` that is no environment.
  if (options.python) workspace.projectOf(resolve(path, "__init__.pyi"));
  const sites = detectSites({
    choices: [options],
    root,
    home: root,
    variables,
    folders: new Folders(),
  });
  try {
    const report = stubReport({ ...options, path, sites, workspace, warn });
    const functions = report.functions.map((each) => ({ ...each, file: displayPath(each.file) }));
    return { ...report, functions };
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    throw new UsageError(error.message);
  }
}

export async function runStubReport(
  options: StubReportOptions,
  palette: Palette,
  warn: (line: string) => void,
): Promise<{ output: string; status: number }> {
  const report = await graded(options, warn);
  const { score } = report.summary;
  const fails = (score ?? 0) < options.failUnder;
  if (fails) {
    const found = score === null ? "nothing was judged, so the score" : `the score, ${score},`;
    warn(`${found} is under ${options.failUnder}`);
  }
  const formats = {
    text: () => reportText(report, palette),
    json: () => `${printableJson(report)}\n`,
    html: () => reportPage(report),
  };
  return { output: formats[options.format](), status: fails ? 1 : 0 };
}
