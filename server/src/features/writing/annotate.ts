/** Annotates the files of a project, keeping only what adds no finding to any of them. */
import type { Finding, SourceFile } from "../../infer/api";
import type { FunctionDef } from "../../syntax/tree";
import { descendants } from "../../syntax/walk";
import type { Workspace } from "../../workspace/workspace";
import { diagnose } from "../diagnostics";
import type { Dialect } from "../fixes/annotation-text";
import { applyEdits, type TextEdit } from "../fixes/edits";
import { boundNames } from "../fixes/imports";
import { isHarmless } from "../fixes/recheck";
import { mentionsArray } from "./hint";
import { decoratorsOf, dialectOf, signaturesOf } from "./signatures";
import { hintsOf, type Signature, sourceEdits } from "./source-edits";
import { weakened, winnow } from "./verify";

/** Each round's edits apply to the text that the one before it gave. */
export type Rounds = readonly (readonly TextEdit[])[];

interface Candidate {
  readonly file: SourceFile;
  readonly signature: Signature;
}

/** One annotation can reveal another, so rounds go on until nothing changes. */
const MAX_ROUNDS = 12;
/** Decorators that do not act on annotations, as `singledispatch` or `jaxtyped` do. */
const INDIFFERENT = new Set(
  `staticmethod classmethod property setter cached_property abstractmethod cache lru_cache wraps
  partial jit njit vmap function override final contextmanager deprecated`.split(/\s+/),
);

function mayAnnotate(file: SourceFile): (def: FunctionDef) => boolean {
  const isOwn = ({ path }: { path: string | null }): boolean =>
    path === null ||
    path.startsWith(".") ||
    file.path.split(/[\\/]/).includes(path.split(".")[0] ?? "");
  const own = new Set(
    boundNames(file)
      .filter(isOwn)
      .map(({ name }) => name),
  );
  // A type comment is an annotation already.
  const isCommented = (def: FunctionDef): boolean =>
    /#\s*type:(?!\s*ignore)/.test(file.text.slice(def.start, def.body[0]?.start));
  return (def) =>
    !isCommented(def) && decoratorsOf(def).every((name) => INDIFFERENT.has(name) || own.has(name));
}

export const parses = (file: SourceFile): boolean =>
  descendants(file.tree).every(({ kind }) => kind !== "unparsed");

class Annotator {
  readonly rounds = new Map<string, TextEdit[][]>();
  /** What has been refused stays so, and is not checked again. */
  private readonly refused = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly style: Dialect | undefined,
    private readonly onCrash: (path: string, error: unknown) => void,
  ) {}

  /** Whether anything changed. */
  round(paths: readonly string[], audience: readonly string[]): boolean {
    const candidates = paths.flatMap((path) => this.candidatesIn(path));
    if (candidates.length === 0) return false;
    const files = [...new Set(candidates.map(({ file }) => file))];
    const kept = this.harmlessToOthers(candidates, files, audience);
    for (const [{ path }, edits] of this.show(files, kept))
      if (edits.length > 0) this.rounds.set(path, [...(this.rounds.get(path) ?? []), edits]);
    return kept.length > 0;
  }

  private editsOf(file: SourceFile, chosen: readonly Candidate[]): TextEdit[] {
    const signatures = chosen.filter((each) => each.file === file).map((each) => each.signature);
    const dialect = this.style ?? dialectOf(file);
    return signatures.length > 0 ? sourceEdits(file, signatures, dialect) : [];
  }

  /** Lets the edited texts stand in for the files. */
  private show(
    files: readonly SourceFile[],
    chosen: readonly Candidate[],
  ): Map<SourceFile, TextEdit[]> {
    const edits = new Map(files.map((file) => [file, this.editsOf(file, chosen)]));
    for (const [file, own] of edits) {
      const text = applyEdits(file.text, own);
      if (this.workspace.sources.get(file.path).text !== text)
        this.workspace.setDocument(file.path, text);
    }
    return edits;
  }

  private candidatesIn(path: string): Candidate[] {
    const file = this.workspace.sources.get(path);
    const project = this.workspace.projectOf(path);
    try {
      const isAllowed = mayAnnotate(file);
      const candidates = signaturesOf(project.analyzer, file, this.style ?? dialectOf(file))
        .filter((signature) => isAllowed(signature.def) && hintsOf(signature).some(mentionsArray))
        .map((signature): Candidate => ({ file, signature }));
      const key = ({ signature }: Candidate): string =>
        JSON.stringify([path, signature.def.name.id, signature.params, signature.result]);
      const open = candidates.filter((each) => !this.refused.has(key(each)));
      if (open.length === 0) return [];
      const { findings } = diagnose(project, file);
      return winnow(
        open,
        (chosen) => isHarmless(project, file, this.editsOf(file, chosen), findings),
        (each) => {
          this.refused.add(key(each));
          return weaker(each);
        },
      );
    } catch (error) {
      this.onCrash(path, error);
      return [];
    }
  }

  private harmlessToOthers(
    candidates: readonly Candidate[],
    files: readonly SourceFile[],
    audience: readonly string[],
  ): Candidate[] {
    const { workspace } = this;
    const edited = new Set(files.map(({ path }) => path));
    const readers = audience.flatMap((path) => {
      const file = workspace.sources.get(path);
      const { findings, dependencies } = diagnose(workspace.projectOf(path), file);
      const uses = [...dependencies].filter((each) => each !== path && edited.has(each));
      return uses.length > 0 ? { file, findings, uses } : [];
    });
    const passes = (
      { file, findings }: { file: SourceFile; findings: readonly Finding[] },
      edits: ReadonlyMap<SourceFile, TextEdit[]>,
    ): boolean => isHarmless(workspace.projectOf(file.path), file, edits.get(file) ?? [], findings);

    let kept = [...candidates];
    for (let isSettled = false; !isSettled; ) {
      isSettled = true;
      for (const reader of readers) {
        if (passes(reader, this.show(files, kept))) continue;
        const isSuspect = ({ file }: Candidate): boolean =>
          file === reader.file || reader.uses.includes(file.path);
        const others = kept.filter((each) => !isSuspect(each));
        const test = (chosen: readonly Candidate[]): boolean =>
          passes(reader, this.show(files, [...others, ...chosen]));
        const next = [...others, ...winnow(kept.filter(isSuspect), test, weaker)];
        isSettled &&= kept.every((each) => next.includes(each));
        kept = next;
      }
    }
    return kept;
  }
}

function weaker({ file, signature }: Candidate): Candidate | null {
  const rest = weakened(signature);
  return rest && hintsOf(rest).some(mentionsArray) ? { file, signature: rest } : null;
}

/** The edits for each path that gets any. The workspace is left with the edited texts. */
export function annotateFiles(
  workspace: Workspace,
  paths: readonly string[],
  style: Dialect | undefined,
  onCrash: (path: string, error: unknown) => void,
): ReadonlyMap<string, Rounds> {
  const callers = paths.flatMap((path) =>
    workspace.projectOf(path).callersOf(workspace.sources.get(path)),
  );
  const audience = [...new Set([...paths, ...callers.map(({ path }) => path)])];
  const annotator = new Annotator(workspace, style, onCrash);
  for (let count = 0; count < MAX_ROUNDS && annotator.round(paths, audience); count++);
  return annotator.rounds;
}
