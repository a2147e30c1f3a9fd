/** Compares signatures with their code, by calls that the signatures admit. */
import type { Finding, SourceFile } from "../../infer/api";
import type { ClassDef, FunctionDef, Span } from "../../syntax/tree";
import type { Project } from "../../workspace/workspace";
import { Acquittals } from "./behaviour/acquittals";
import { examine } from "./behaviour/examine";
import type { Fault, Repair } from "./behaviour/fault";
import { gradeOf, type SourceGrade } from "./behaviour/grade";
import { type Subject, subjectsOf } from "./behaviour/subjects";

export type { SourceGrade };

export interface SignatureFinding extends Finding {
  readonly repair: Repair | null;
}

export interface BehaviourOptions {
  /** Whether mere advice applies to the function. */
  isApi(def: FunctionDef, owner: ClassDef | null): boolean;
  /** The interpreter's findings, so that nothing is repeated. */
  readonly known: readonly Finding[];
}

/** The work that one file's trials may take. Inline, the file is checked again at each key. */
const STUB_STEPS = 2_000_000;
const INLINE_STEPS = 150_000;

const ARRAY_WORDS = /array|tensor|\b(np|numpy|npt|jnp|tf)\.|\b(float|int|complex)\d+\b/i;
const ARRAY_LIBRARIES = /\b(numpy|jax|jaxtyping|tensorflow)\b|Array/;
const RETURNS_OR_LIKE = /->|Like\b|:\s*[\w.]*(array|tensor)/i;

/** Tells from the text alone whether an annotation may be about arrays, through the file's aliases. */
function arrayTest({ text, tree }: SourceFile): (annotation: Span | null) => boolean {
  const aliases = new Set<string>();
  const test = (span: Span | null): boolean => {
    const source = span ? text.slice(span.start, span.end) : "";
    return ARRAY_WORDS.test(source) || source.split(/\W+/).some((word) => aliases.has(word));
  };
  for (const stmt of tree.body) {
    const [target] = stmt.kind === "assign" ? stmt.targets : [];
    const name = stmt.kind === "typeAlias" ? stmt.name : "target" in stmt ? stmt.target : target;
    if (name?.kind === "name" && "value" in stmt && test(stmt.value)) aliases.add(name.id);
  }
  return test;
}

function annotatedSubjects(file: SourceFile): Subject[] {
  if (!ARRAY_LIBRARIES.test(file.text) || !RETURNS_OR_LIKE.test(file.text)) return [];
  let judge: ReturnType<typeof arrayTest> | undefined;
  const test = (annotation: Span | null): boolean => {
    if (annotation) judge ??= arrayTest(file);
    return judge?.(annotation) ?? false;
  };
  return subjectsOf(file).filter(({ signatures }) =>
    signatures.some(
      ({ returns, params, typeParams }) =>
        test(returns) ||
        params.some(({ annotation }) => test(annotation)) ||
        typeParams.some(({ bound }) => test(bound)),
    ),
  );
}

/** In a stub, `(n: int) -> int` may be about arrays too, if its code is. */
const subjectsFor = (file: SourceFile, code: SourceFile | null): Subject[] =>
  file !== code && ARRAY_LIBRARIES.test(code?.text ?? file.text)
    ? subjectsOf(file)
    : annotatedSubjects(file);

/** Whether an error, or a contradicted annotation, already lies in the function or leads into it. */
function isReported(file: SourceFile, { signatures, last }: Subject, known: readonly Finding[]) {
  return known
    .filter(({ severity, rule }) => severity === "error" || rule === "size-mismatch")
    .flatMap((finding) => [finding, ...finding.related])
    .some(
      (place) =>
        place.file.path === file.path &&
        signatures[0].start <= place.start &&
        place.end <= last.end,
    );
}

function findingOf(file: SourceFile, fault: Fault): SignatureFinding {
  const { rule, message, help, repair, def } = fault;
  const { start, end } = def.name;
  return {
    file,
    start,
    end,
    rule,
    severity: "warning",
    message,
    help,
    repair,
    labels: [],
    related: [],
  };
}

/** `code` is the module beside a stub, if there is one, or `file` itself for inline annotations. */
export function behaviourFindings(
  project: Project,
  file: SourceFile,
  code: SourceFile | null,
  { isApi, known }: BehaviourOptions,
): Finding[] {
  const subjects = subjectsFor(file, code).filter((each) => !isReported(file, each, known));
  const steps = file === code ? INLINE_STEPS : STUB_STEPS;
  const acquittals =
    file === code && subjects.length > 0 ? Acquittals.of(project.analyzer, file) : null;
  return examine(project, file, code, { subjects, isApi, steps, acquittals }, ({ faults }) => {
    // Overloads repeat their parameters, and with them one cause.
    const causeOf = ({ rule, parameter, def }: Fault): string =>
      `${rule} ${parameter ?? def.start}`;
    return faults
      .filter((fault) => faults.find((each) => causeOf(each) === causeOf(fault)) === fault)
      .map((fault) => findingOf(file, fault));
  });
}

/** Grades each array function of a stub, or of an annotated module if `code` is that same file. */
export function gradeAgainstSource(
  project: Project,
  stub: SourceFile,
  code: SourceFile,
): SourceGrade[] {
  const scope = {
    subjects: subjectsFor(stub, code),
    isApi: () => true,
    steps: Infinity,
    acquittals: null,
  };
  return examine(project, stub, code, scope, gradeOf);
}
