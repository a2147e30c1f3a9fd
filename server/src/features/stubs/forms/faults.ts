/** The faults of signatures that show without running anything. */
import type { SourceFile } from "../../../infer/api";
import type { Project } from "../../../workspace/workspace";
import { isStubFile } from "../library-api";
import { arrayProtocols } from "./array-protocol";
import { classAliases } from "./class-aliases";
import { Modules } from "./declarations";
import { hiddenExports } from "./hidden-exports";
import { illFormedTypes } from "./ill-formed";
import { invariantLists } from "./invariant-lists";
import { unreachableOverloads } from "./overloads";
import { unboundSizes } from "./size-names";
import { type Fault, functionsIn, type Subject } from "./subject";

type FormRule = (subject: Subject) => Iterable<Fault>;

/** Each with text that a `.py` file must hold for it to apply, which spares most files all work. */
const FORM_RULES: readonly [FormRule, RegExp | null][] = [
  [illFormedTypes, /jaxtyping|(NDArray|ndarray|dtype|Like)\[/],
  [unboundSizes, /jaxtyping|ndarray\[/],
  [unreachableOverloads, /@[\w.]*overload\b/],
  [invariantLists, /\b[Ll]ist\[/],
  [arrayProtocols, /def __array__\(/],
  [classAliases, null],
  [hiddenExports, null],
];

export const sourcePathOf = (stub: SourceFile): string => stub.path.replace(/\.pyi$/, ".py");

/** `paths` are the other files that were read. */
export function formFaults(
  project: Project,
  file: SourceFile,
): { faults: Fault[]; paths: ReadonlySet<string> } {
  const isStub = isStubFile(file);
  const modules = new Modules(project.layout);
  const rules = FORM_RULES.filter(([, sign]) => isStub || sign?.test(file.text));
  if (rules.length === 0) return { faults: [], paths: modules.paths };
  const module = modules.of(file);
  const code = isStub ? project.layout.fileAt(sourcePathOf(file)) : file;
  const subject: Subject = {
    project,
    module,
    isStub,
    source: code && modules.of(code, true),
    functions: functionsIn(module.statements),
  };
  return { faults: rules.flatMap(([rule]) => [...rule(subject)]), paths: modules.paths };
}
