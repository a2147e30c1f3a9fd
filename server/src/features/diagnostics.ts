/** The findings that the user asked to see, at the levels that they chose. */
import { type Level, RULES } from "../domain/rules";
import type { FileAnalysis, Finding, InternalError, SourceFile } from "../infer/api";
import type { RuleLevels } from "../workspace/configuration";
import type { Project } from "../workspace/workspace";
import { nestingFindings } from "./nesting";
import { isStubFile } from "./stubs/library-api";
import { lintSignatures } from "./stubs/lint";
import { isSuppressed, unusedIgnores } from "./suppression";

/** All that is found, before any level or comment applies. It is what the cache keeps. */
export function analyseFile(project: Project, file: SourceFile, recordTypes = false): FileAnalysis {
  const analysis = withLint(project, file, project.analyzer.check(file, { recordTypes }));
  return { ...analysis, findings: [...analysis.findings, ...nestingFindings(file)] };
}

/** Never throws: a crash costs this file's findings and becomes an internal error. */
export function diagnose(
  project: Project,
  file: SourceFile,
  recordTypes = false,
  analyse = analyseFile,
): FileAnalysis {
  try {
    // The bodies of such a stub are rules, which speak a language of their own.
    if (isStubFile(file) && project.layout.holdsRules(file.path))
      return { findings: [], internalErrors: [], dependencies: new Set() };
    const analysis = analyse(project, file, recordTypes);
    const findings = shown(project, file, analysis);
    return { ...analysis, findings: findings.sort((a, b) => a.start - b.start || a.end - b.end) };
  } catch (error) {
    return { findings: [], internalErrors: [crashIn(file, error)], dependencies: new Set() };
  }
}

function shown(project: Project, file: SourceFile, analysis: FileAnalysis): Finding[] {
  const levels = project.levelsFor(file.path);
  const unused = (levels["unused-ignore"] ?? "off") === "off" ? [] : unusedIgnores(file, analysis);
  return [...analysis.findings.filter((it) => !isSuppressed(it)), ...unused].flatMap((finding) => {
    const level = levelOf(finding, levels);
    if (level === "off") return [];
    return [{ ...finding, severity: project.warningsAsErrors ? "error" : level }];
  });
}

export function crashIn(file: SourceFile, error: unknown): InternalError {
  return { path: file.path, message: String(error) };
}

/** A crash of the lint spares what the interpreter found. */
function withLint(project: Project, file: SourceFile, analysis: FileAnalysis): FileAnalysis {
  try {
    return lintSignatures(project, file, analysis);
  } catch (error) {
    return { ...analysis, internalErrors: [...analysis.internalErrors, crashIn(file, error)] };
  }
}

function levelOf({ rule, severity }: Finding, levels: RuleLevels): Level {
  const declared: Level = RULES[rule].level;
  return levels[rule] ?? (declared === "error" ? severity : declared);
}
