/** A module's stub, with no inferred annotation that our own lint would object to. */
import type { SourceFile } from "../../infer/api";
import { Source } from "../../workspace/source";
import type { Project } from "../../workspace/workspace";
import { diagnose } from "../diagnostics";
import type { Dialect } from "../fixes/annotation-text";
import { dialectOf, signaturesOf } from "./signatures";
import { hintsOf, type Signature } from "./source-edits";
import { gatherFacts, newFacts } from "./stub-facts";
import type { Neighbours } from "./stub-imports";
import { StubText } from "./stub-text";
import { weakened, winnow } from "./verify";

export function stubOf(
  project: Project,
  file: SourceFile,
  neighbours: Neighbours,
  dialect: Dialect = dialectOf(file),
): string {
  const facts = newFacts();
  const signatures = signaturesOf(project.analyzer, file, dialect, (seen) =>
    gatherFacts(seen, file, facts),
  ).filter((signature) => hintsOf(signature).length > 0);
  const render = (chosen: readonly Signature[]): string =>
    new StubText(file, facts, dialect, chosen).render(neighbours);
  const findingsWith = (chosen: readonly Signature[]): number =>
    diagnose(project, new Source(`${file.path}i`, render(chosen))).findings.length;
  if (signatures.length === 0 || findingsWith(signatures) === 0) return render(signatures);
  // The source's own annotations are kept, whatever is found in them.
  const allowed = findingsWith([]);
  return render(winnow(signatures, (chosen) => findingsWith(chosen) <= allowed, weakened));
}
