/** Grades a published function by the code that its stub describes. */
import { join, relative } from "node:path";
import type { PublishedFunction } from "../../../types/published/api";
import type { Workspace } from "../../../workspace/workspace";
import { gradeAgainstSource, type SourceGrade } from "../witnesses";
import { unjudged, type Verdict } from "./grades";

/** `root` is the stub package's folder, and `codeRoots` are where the package itself may be. */
export function sourceGrader(
  workspace: Workspace,
  root: string,
  codeRoots: readonly string[],
): (fn: PublishedFunction) => Verdict {
  const byFile = new Map<string, readonly SourceGrade[] | null>();

  function gradeFile(path: string): readonly SourceGrade[] | null {
    const project = workspace.projectOf(path);
    const beside = path.replace(/\.pyi$/, ".py");
    const places = [beside, ...codeRoots.map((folder) => join(folder, relative(root, beside)))];
    const stub = project.layout.fileAt(path);
    const code = places.map((place) => project.layout.fileAt(place)).find(Boolean);
    return stub && code ? gradeAgainstSource(project, stub, code) : null;
  }

  return ({ file, name, module }) => {
    if (!byFile.has(file)) byFile.set(file, gradeFile(file));
    const grades = byFile.get(file);
    if (!grades) return unjudged("it has no Python source");
    const found = grades.find((each) => each.name === name.slice(name.lastIndexOf(".") + 1));
    if (!found || found.grade === "unjudged") return unjudged("its source gives no known array");
    const witnesses = found.witnesses.map(({ call, declared, actual }) => ({
      call: `${module}.${call}`,
      declared,
      actual,
    }));
    return { grade: found.grade, witnesses, against: "source" };
  };
}
