/** Trying calls with chosen arguments on a module, and holding their results to a signature. */
import { findMember } from "../../domain/classes";
import { Failure } from "../../domain/failure";
import { type ClassValue, EMPTY_TABLE, UNKNOWN, type Value } from "../../domain/value";
import { parse } from "../../syntax/parser";
import { scopeOf } from "../../syntax/scope";
import type { Expr, FunctionDef } from "../../syntax/tree";
import { isMismatch, type Matcher } from "../../types/match";
import { ANY, type Type } from "../../types/type";
import type { SourceFile } from "../api";
import { bind } from "../bind";
import { callValue } from "../calls";
import { type Args, isRule, type ModuleRecord, withReceiver } from "../code";
import { BUDGET_SPENT, type Context, type Run } from "../context";
import { OPEN_TABLE } from "../declared";
import { type Sketches, sketch, UNKNOWN_SKETCH } from "../describe";
import { evaluate } from "../expressions";
import { footprintOf, wordsOf } from "../footprint";
import { invoke, withDefaults } from "../functions";
import { FUNCTION_CALL_STEPS, IMPORT_STEPS, TRIAL_STEPS } from "../limits";
import { moduleName, newModule } from "../modules";
import { tryOut } from "../narrowing";
import { attempt } from "../report";
import { checkpoint, inRun, newRun, noteInternalError } from "../runs";
import { executeBlock } from "../statements";
import { runTopLevel } from "../toplevel";
import { matcherFor, typeInScope, unquote } from "../typeforms";
import { readName } from "../variables";
import { type Judgement, judgeResult, matchParameters } from "./trial-match";

export interface TrialArgument {
  /** Null if it is passed by position. */
  readonly keyword: string | null;
  /** An expression over the modules given to `use`. Any other name is unknown. */
  readonly text: string;
}

/** A function of the module, or a member of one of its classes. */
export interface Callee {
  readonly owner: string | null;
  readonly name: string;
}

export interface Trial {
  readonly callee: Callee;
  /** For the constructor. Without them, a method gets an instance of which nothing is known. */
  readonly setup: readonly TrialArgument[] | null;
  /** The constructor's signature, and the class's type variables, which its arguments bind. */
  readonly generic: { readonly signature: FunctionDef; readonly names: readonly string[] } | null;
  readonly args: readonly TrialArgument[];
  readonly signature: FunctionDef;
  /** Whether the signature's first parameter takes the instance or the class. */
  readonly isBound: boolean;
  /** Stand in for the parameters' annotations, to bind the names that the result uses. */
  readonly types: ReadonlyMap<Expr | null, Type>;
}

export interface Outcome extends Judgement {
  /** "unknown" when the call could not be followed. */
  readonly ending: "returns" | "raises" | "unknown";
  readonly result: Sketches;
  /** Why it certainly raises, if that is an array error. */
  readonly failure: Failure | null;
  /** Some path failed, though another may have returned. */
  readonly hasFault: boolean;
  /** An array went to unknown code on the way, which may be a check that refuses it. */
  readonly isUnchecked: boolean;
}

const UNFOLLOWED: Outcome = {
  ending: "unknown",
  result: UNKNOWN_SKETCH,
  failure: null,
  hasFault: false,
  isUnchecked: true,
  fits: null,
  breach: null,
};

const expressions = new Map<string, Expr | null>();
const MAX_EXPRESSIONS = 2_000;

function expressionOf(text: string): Expr | null {
  if (expressions.size > MAX_EXPRESSIONS) expressions.clear();
  if (!expressions.has(text)) expressions.set(text, unquote(text));
  return expressions.get(text) ?? null;
}

/** Valid only during the call that it is given to. Each trial starts from the freshly imported module. */
export class Bench {
  /** The work that the trials have taken so far. */
  steps = 0;
  private readonly imports = new Set<string>();
  private readonly words = new Map<string, readonly string[]>();
  private readonly samples = new Map<string, Value>();

  constructor(
    private readonly ctx: Context,
    private readonly declared: Run["defined"],
    private readonly code: ModuleRecord | null,
  ) {}

  /** Runs an import statement for the arguments' sake. */
  use(statement: string): void {
    if (this.imports.has(statement)) return;
    this.imports.add(statement);
    executeBlock(this.ctx, parse(statement).body);
  }

  typeOf(def: FunctionDef, annotation: Expr | null): Type {
    const fn = this.declared.get(def)?.fn;
    if (!fn || !annotation) return ANY;
    const owner = fn.owner && fn.scope.module.tree?.body.find(({ end }) => def.end <= end);
    const outer = owner?.kind === "class" ? owner.typeParams : [];
    return typeInScope(this.ctx, fn.scope, annotation, [...def.typeParams, ...outer]);
  }

  admits(type: Type, text: string): boolean | null {
    const verdict = matcherFor(this.ctx).match(this.sample(text), type);
    return isMismatch(verdict) ? false : verdict;
  }

  /** Whether the signature takes these arguments. */
  accepts(def: FunctionDef, args: readonly TrialArgument[], isBound: boolean): boolean | null {
    const values = argumentsOf(args, (text) => this.sample(text));
    return this.match(def, values, isBound).fits;
  }

  /** Equal, item by item, only while the definitions see the same; null if that cannot be told. */
  footprintOf(defs: readonly FunctionDef[]): readonly unknown[] | null {
    const { ctx, words } = this;
    const wordsIn = (text: string): readonly string[] => {
      const found = words.get(text) ?? wordsOf(text);
      words.set(text, found);
      return found;
    };
    const parts = defs.map((def) => {
      const fn = this.declared.get(def)?.fn;
      return fn && footprintOf(ctx, fn, new Set(), wordsIn)?.facts;
    });
    return parts.every((facts) => facts !== undefined) ? parts.flat() : null;
  }

  /** The definition that a call runs, if it is plain project code. */
  definitionOf(callee: Callee): FunctionDef | null {
    const fn = functionIn(this.lookUp(callee).member);
    return fn.kind === "function" && !isRule(fn) && fn.def.kind === "function" ? fn.def : null;
  }

  run(trial: Trial): Outcome {
    const { ctx } = this;
    const restore = checkpoint(ctx);
    ctx.steps = 0;
    ctx.deadline = TRIAL_STEPS * 2;
    try {
      return this.attemptTrial(trial);
    } catch (error) {
      if (error !== BUDGET_SPENT) noteInternalError(ctx, error);
      return UNFOLLOWED;
    } finally {
      this.steps += ctx.steps;
      ctx.steps = 0;
      ctx.run.drafts.length = 0;
      ctx.run.vouched.clear();
      restore();
    }
  }

  private attemptTrial(trial: Trial): Outcome {
    const { callee, setup, args, signature, isBound, types } = trial;
    const { ctx } = this;
    const { cls, member } = this.lookUp(callee);
    if (member.kind === "unknown") return UNFOLLOWED;
    const receiver = cls && this.receiverFor(cls, callee, member, setup);
    const values = argumentsOf(args, (text) => this.evaluate(text));
    // The call may change its arguments, so the names are bound first.
    const { matcher } = this.match(signature, values, isBound, types, this.classBindings(trial));
    const { faults } = ctx;
    const { handovers } = ctx.run;
    const all = receiver ? withReceiver(receiver, values) : values;
    const { value, fault } = attempt(ctx, () => callBody(ctx, functionIn(member), all));
    const hasFault = ctx.faults > faults;
    if (!ctx.live)
      return { ...UNFOLLOWED, ending: "raises", failure: fault?.failure ?? null, hasFault };
    return {
      ending: "returns",
      result: sketch(ctx, value),
      failure: null,
      hasFault,
      isUnchecked: ctx.run.handovers > handovers,
      ...judgeResult(ctx, matcher, value, this.typeOf(signature, signature.returns)),
    };
  }

  private classBindings({ generic, setup }: Trial): Matcher {
    const matcher = matcherFor(this.ctx);
    if (!generic || !setup) return matcher;
    const values = argumentsOf(setup, (text) => this.evaluate(text));
    for (const [name, value] of this.match(generic.signature, values, true).matcher.bindings)
      if (generic.names.includes(name)) matcher.bindings.set(name, value);
    return matcher;
  }

  private receiverFor(
    cls: ClassValue,
    { name }: Callee,
    member: Value,
    setup: Trial["setup"],
  ): Value | null {
    const { ctx } = this;
    if (member.kind === "descriptor") return member.binds === "class" ? cls : null;
    if (name === "__init__") return ctx.heap.newTable("instance", cls, EMPTY_TABLE);
    const restore = checkpoint(ctx);
    const make = (args: readonly TrialArgument[]): Value =>
      callValue(
        ctx,
        cls,
        argumentsOf(args, (text) => this.evaluate(text)),
      );
    const made = setup ? attempt(ctx, () => make(setup)).value : UNKNOWN;
    if (ctx.live && made.kind === "instance") return made;
    restore();
    return ctx.heap.newTable("instance", cls, OPEN_TABLE);
  }

  private lookUp({ owner, name }: Callee): { cls: ClassValue | null; member: Value } {
    const top = this.code ? readName(this.ctx, this.code.scope, owner ?? name) : UNKNOWN;
    if (owner === null) return { cls: null, member: top.kind === "class" ? UNKNOWN : top };
    if (top.kind !== "class") return { cls: null, member: UNKNOWN };
    return { cls: top, member: findMember(top, name)?.entry.value ?? UNKNOWN };
  }

  private match(
    def: FunctionDef,
    args: Args,
    isBound: boolean,
    types?: Trial["types"],
    matcher?: Matcher,
  ) {
    const all = isBound ? withReceiver(UNKNOWN, args) : args;
    return matchParameters(
      this.ctx,
      def,
      all,
      (annotation) => types?.get(annotation) ?? this.typeOf(def, annotation),
      matcher,
    );
  }

  private evaluate(text: string): Value {
    const expr = expressionOf(text);
    return expr ? evaluate(this.ctx, expr) : UNKNOWN;
  }

  /** A value that is only matched, and so can be shared. */
  private sample(text: string): Value {
    let value = this.samples.get(text);
    if (!value) {
      this.ctx.steps = 0;
      const isSound = tryOut(this.ctx, () => this.evaluate(text)) !== undefined;
      value = isSound ? this.evaluate(text) : UNKNOWN;
      this.samples.set(text, value);
    }
    return value;
  }
}

function functionIn(member: Value): Value {
  if (member.kind === "descriptor") return member.callee;
  return member.kind === "property" ? member.getter : member;
}

function argumentsOf(args: readonly TrialArgument[], read: (text: string) => Value): Args {
  const positional = args.filter(({ keyword }) => keyword === null).map(({ text }) => read(text));
  const keywords = args.flatMap(({ keyword, text }) =>
    keyword === null ? [] : [[keyword, read(text)] as const],
  );
  return { positional, keywords: new Map(keywords) };
}

/** The function's own annotations are what is on trial, so they neither refuse nor add anything. */
function callBody(ctx: Context, fn: Value, args: Args): Value {
  if (fn.kind !== "function" || isRule(fn)) return callValue(ctx, fn, args);
  const { def } = fn;
  const bound = bind(ctx, { name: fn.name, params: def.params }, args);
  const isDeferred = scopeOf(def).isGenerator || (def.kind === "function" && def.isAsync);
  if (bound instanceof Failure || isDeferred) throw BUDGET_SPENT;
  return invoke(ctx, fn, withDefaults(fn, bound));
}

function moduleOf(ctx: Context, file: SourceFile, realm = ++ctx.heap.clock): ModuleRecord {
  const { path, tree } = file;
  const project = { id: path, file };
  const facts = { name: moduleName(path), project, file, tree, isPackage: false, imported: true };
  return newModule(ctx, facts, realm);
}

function withImported<T>(ctx: Context, file: SourceFile, body: (run: Run) => T): T {
  const module = moduleOf(ctx, file);
  const run = newRun(module, IMPORT_STEPS, FUNCTION_CALL_STEPS);
  return inRun(ctx, run, module.scope, "discard", () => {
    runTopLevel(ctx, module);
    return body(run);
  });
}

export function onBench<T>(
  ctx: Context,
  declarations: SourceFile,
  code: SourceFile | null,
  body: (bench: Bench) => T,
): T {
  return withImported(ctx, declarations, ({ defined, module: declaring }) => {
    const open = (module: ModuleRecord): T => {
      // The caller shares the module's realm, so it sees the globals as they are just after import.
      const caller = moduleOf(ctx, code ?? declarations, module.scope.realm);
      const run = newRun(module, TRIAL_STEPS, TRIAL_STEPS);
      return inRun(ctx, run, caller.scope, "discard", () =>
        body(new Bench(ctx, defined, code && module)),
      );
    };
    if (code === null || code === declarations) return open(declaring);
    return withImported(ctx, code, ({ module }) => open(module));
  });
}
