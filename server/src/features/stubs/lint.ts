/** Judges signatures, in a stub or inline: by their form, and against the code that they describe. */
import { RULES } from "../../domain/rules";
import type { FileAnalysis, Finding, SourceFile } from "../../infer/api";
import type { Project } from "../../workspace/workspace";
import { formFaults, sourcePathOf } from "./forms/faults";
import { withoutEchoes } from "./forms/ill-formed";
import type { Fault } from "./forms/subject";
import { isLibraryApi, isStubFile } from "./library-api";
import { behaviourFindings } from "./witnesses";

function findingOf(file: SourceFile, { rule, span, message, help, related = [] }: Fault): Finding {
  const severity = RULES[rule].level === "error" ? "error" : "warning";
  const { start, end } = span;
  return { file, start, end, rule, severity, message, help, labels: [], related };
}

/** The interpreter's analysis of a file, with the faults of its signatures added. */
export function lintSignatures(
  project: Project,
  file: SourceFile,
  analysis: FileAnalysis,
): FileAnalysis {
  const isStub = isStubFile(file);
  // A stub never runs: its `...` is no value, and its imports and calls cannot fail.
  const known = analysis.findings.filter(({ rule }) => !isStub || rule === "invalid-annotation");
  const { faults, paths } = formFaults(project, file);
  const findings = [...known];
  for (const fault of faults) {
    // An ill-formed type counts as unknown, and so has no other fault.
    const isSettled = findings.some(
      ({ rule, start }) => rule === "invalid-annotation" && start === fault.span.start,
    );
    if (!isSettled) findings.push(findingOf(file, fault));
  }
  const code = isStub ? (project.layout.fileAt(sourcePathOf(file)) ?? null) : file;
  const behaviour = behaviourFindings(project, file, code, {
    isApi: (def) => isLibraryApi(project, file, def),
    known: findings,
  });
  // The source counts even while there is none, since it may yet be written.
  const read = [...analysis.dependencies, ...paths, ...(isStub ? [sourcePathOf(file)] : [])];
  return {
    ...analysis,
    findings: [...withoutEchoes(findings), ...behaviour],
    dependencies: new Set(read),
  };
}
