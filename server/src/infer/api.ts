/** What the interpreter needs from its surroundings, and the plain data that it hands back. */
import type { RuleName } from "../domain/rules";
import type { Module, Span } from "../syntax/tree";
import type { Context } from "./context";
import type { Query } from "./queries/query";
import type { Bench } from "./queries/trial";
import type { Harvest } from "./standalone";

/** Where a code cell lies in the text of its notebook. */
export interface Cell extends Span {
  /** Counts from 0 over all cells, Markdown included. */
  readonly index: number;
}

/** One version of one file. An edit makes a new object, so identity means "same text". */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** May be a getter that rebuilds an evicted tree. */
  readonly tree: Module;
  /** Its whole tree is being built anyway, so there is no gain in parsing only parts of it. */
  readonly isParsedAhead?: boolean;
  /** The code cells of a notebook, in order; null for a plain file. */
  readonly cells: readonly Cell[] | null;
  /** An edited version, with the same path and with its cells moved to fit. */
  withText(text: string): SourceFile;
}

/** A module of the user's project. A namespace package has no file. */
export interface ProjectModule {
  /** The same for every route to the module: its file, or the folder of a namespace package. */
  readonly id: string;
  readonly file: SourceFile | null;
}

/** A module of an installed package. A namespace package has no file. */
export interface InstalledFile {
  readonly file: SourceFile | null;
  readonly isPackage: boolean;
}

export interface InstalledPackages {
  /** Whether a top-level name is that of a package whose own files may be read. */
  has(top: string): boolean;
  /** By dotted name: a `-stubs` package first, and `.pyi` before `.py`. */
  find(name: string): InstalledFile | undefined;
}

export interface Stub {
  readonly tree: Module;
  readonly isPackage: boolean;
  /** Set for a user's own stub. */
  readonly path?: string;
}

/** "here" is in the file itself, at places that running it can account for. */
export type Mentions = "nowhere" | "here" | "elsewhere";

/** Is told what an analysis reads of project files, so that its result can be kept. */
export interface Trace {
  /** Until `leave`, what is read is read by this file's top level, on behalf of all who use it. */
  enter(file: SourceFile): void;
  leave(): void;
  /** The body of the function at this place is run or looked into. */
  body(file: SourceFile, def: Span): void;
}

export interface Host {
  readonly trace?: Trace;
  readonly installed?: InstalledPackages;
  /** The stub of a module, by dotted name. */
  stub(name: string): Stub | undefined;
  /** The project module that `from` means by `level` dots and a dotted name, which may be empty. */
  resolveImport(from: SourceFile, name: string, level: number): ProjectModule | undefined;
  submodule(parent: ProjectModule, name: string): ProjectModule | undefined;
  /** Major and minor version of a library; null when it is one that we do not support. */
  libraryVersion(name: string): readonly number[] | null;
  /** Where any of the words occur, among the code that can run in one process with the file. */
  mentions?(file: SourceFile, words: readonly string[]): Mentions;
  /** A fact about the target that rules may ask for, such as "platform"; undefined if unknown. */
  setting(name: string): string | boolean | undefined;
}

export interface Location extends Span {
  readonly file: SourceFile;
}

export interface Note extends Location {
  readonly message: string;
}

export interface Finding extends Location {
  readonly rule: RuleName;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly help: string | null;
  /** The operands of the failing operation, each with what it is. */
  readonly labels: readonly Note[];
  /** The calls down to the failing line, then where the clashing sizes or dtypes came from. */
  readonly related: readonly Note[];
}

export interface ArrayDescription {
  readonly dtype: string | null;
  readonly shape: readonly (number | string | null)[] | null;
}

export interface Description {
  /** Such as `float32[3, 4]`, `tuple[int, int]` or `unknown`. */
  readonly text: string;
  /** Set only when the value is certainly an array, an array scalar or a tensor. */
  readonly array: ArrayDescription | null;
}

export interface Binding extends Location, Description {
  readonly name: string;
}

/** A fault of ours: a crash, or a broken bundled rule. */
export interface InternalError {
  readonly path: string;
  readonly message: string;
  /** The fault is instead in the user's own stub, which `path` names. */
  readonly isInUserStub?: boolean;
}

export interface FileAnalysis {
  readonly findings: readonly Finding[];
  readonly internalErrors: readonly InternalError[];
  /** The project files that the result depends on. */
  readonly dependencies: ReadonlySet<string>;
}

export interface Analyzer {
  /** With `recordTypes`, also remembers what each assignment binds, for `bindings`. */
  check(file: SourceFile, options?: { readonly recordTypes?: boolean }): FileAnalysis;
  /** One entry for each assigned name, joined over every file checked so far with `recordTypes`. */
  bindings(file: SourceFile): readonly Binding[];
  /**
   * Analyses the file, and gives the query's answer for each evaluation that can happen. Calls from
   * `callers` count too, for which the file must be the very one that they import.
   */
  ask<T>(file: SourceFile, query: Query<T>, callers?: readonly SourceFile[]): T[];
  /**
   * Runs the first statement of `standIn` in place of the one being typed at `span`, from the states
   * in which that was last reached. Its own effect on later passes and calls is missed, which suits
   * completion but no verdict. Undefined if those states are not at hand.
   */
  askInstead<T>(
    file: SourceFile,
    span: Span,
    standIn: SourceFile,
    query: Query<T>,
  ): T[] | undefined;
  /** Imports `code`, and lets `body` try calls on it against the signatures in `declarations`. */
  tryCalls<T>(declarations: SourceFile, code: SourceFile | null, body: (bench: Bench) => T): T;
  /** Runs only the top level, and then `body` while its variables still hold their values. */
  afterTopLevel<T>(file: SourceFile, body: (ctx: Context, harvest: Harvest) => T): T;
  /** Drops what was learnt from project files, after one of them changed. Stubs stay loaded. */
  invalidate(): void;
}
