/** Judges signatures, in a stub or inline: by their form, and against the code that they describe. */
import { RULES } from "../../domain/rules";
import type { FileAnalysis, Finding, SourceFile } from "../../infer/api";
import type { Project } from "../../workspace/workspace";
import { formFaults, sourcePathOf } from "./forms/faults";
import type { Fault } from "./forms/subject";
import { isStubFile } from "./library-api";

function findingOf(file: SourceFile, { rule, span, message, help, related = [] }: Fault): Finding {
  const severity = RULES[rule].level === "error" ? "error" : "warning";
  const { start, end } = span;
  return { file, start, end, rule, severity, message, help, labels: [], related };
}

/** In a stub, `x: NDArray[np.int8] = ...` leaves the value out. */
function isPlaceholder({ file, start, end }: Finding): boolean {
  return file.text.slice(start, end) === "...";
}

/** The interpreter's analysis of a file, with the faults of its signatures added. */
export function lintSignatures(
  project: Project,
  file: SourceFile,
  analysis: FileAnalysis,
): FileAnalysis {
  const isStub = isStubFile(file);
  const known = analysis.findings.filter((finding) => !(isStub && isPlaceholder(finding)));
  const { faults, paths } = formFaults(project, file);
  const isRepeated = ({ rule, span }: Fault): boolean =>
    known.some((each) => each.rule === rule && each.start === span.start);
  const forms = faults.filter((fault) => !isRepeated(fault)).map((each) => findingOf(file, each));
  // The source counts even while there is none, since it may yet be written.
  const read = [...analysis.dependencies, ...paths, ...(isStub ? [sourcePathOf(file)] : [])];
  return { ...analysis, findings: [...known, ...forms], dependencies: new Set(read) };
}
