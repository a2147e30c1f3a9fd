/** The findings that the user asked to see, at the levels that they chose. */
import { type Level, RULES } from "../domain/rules";
import type { FileAnalysis, Finding, InternalError, SourceFile } from "../infer/api";
import type { RuleLevels } from "../workspace/configuration";
import type { Project } from "../workspace/workspace";
import { isSuppressed } from "./suppression";

/** Never throws: a crash costs this file's findings and becomes an internal error. */
export function diagnose(project: Project, file: SourceFile, recordTypes = false): FileAnalysis {
  try {
    const analysis = project.analyzer.check(file, { recordTypes });
    const findings = analysis.findings.flatMap((finding) => {
      const severity = levelOf(finding, project.levels);
      const isHidden = severity === "off" || isSuppressed(finding) || isPlaceholder(finding);
      return isHidden ? [] : [{ ...finding, severity }];
    });
    return { ...analysis, findings: findings.sort((a, b) => a.start - b.start || a.end - b.end) };
  } catch (error) {
    return { findings: [], internalErrors: [crashIn(file, error)], dependencies: new Set() };
  }
}

export function crashIn(file: SourceFile, error: unknown): InternalError {
  return { path: file.path, message: String(error) };
}

/** In a stub, `x: NDArray[np.int8] = ...` leaves the value out. */
function isPlaceholder({ file, start, end }: Finding): boolean {
  return file.path.endsWith(".pyi") && file.text.slice(start, end) === "...";
}

function levelOf({ rule, severity }: Finding, levels: RuleLevels): Level {
  const declared: Level = RULES[rule].level;
  return levels[rule] ?? (declared === "error" ? severity : declared);
}
