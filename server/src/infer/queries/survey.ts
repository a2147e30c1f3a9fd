/** What a file defines once its top level has run, and what its functions give for any caller. */
import { findMember } from "../../domain/classes";
import { type Dim, dimKey, dimText, freshDim } from "../../domain/dim";
import type { DType } from "../../domain/dtype";
import { parseDType } from "../../domain/dtypes/parse";
import { Failure } from "../../domain/failure";
import {
  type ArrayInfo,
  type ClassValue,
  casesOf,
  itemsOf,
  NONE,
  type Sequence,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import { scopeOf } from "../../syntax/scope";
import type { Expr, FunctionDef } from "../../syntax/tree";
import type { Analyzer, SourceFile } from "../api";
import { arrayOf } from "../arrays";
import { type FunctionValue, isRule, type ModuleRecord } from "../code";
import { BUDGET_SPENT, type Context } from "../context";
import { joinResults } from "../flow";
import { classOf } from "../kinds";
import { force, moduleMember } from "../modules";
import { type Harvest, runAlone } from "../standalone";
import { readName } from "../variables";

export interface OutlinedArray extends Pick<ArrayInfo, "form" | "dtype"> {
  readonly kind: "array";
  readonly classes: readonly string[];
  /** A name is that of an argument's size. */
  readonly shape: readonly (number | string | null)[] | null;
}

/** The alternatives of a value. Null stands for an unknown one. */
export type Outline = readonly (
  | OutlinedArray
  | {
      readonly kind: "tuple";
      readonly items: readonly (Outline | null)[];
      readonly isOpen: boolean;
    }
  | { readonly kind: "list"; readonly item: Outline | null }
  /** An instance of a builtin, or of a class at the top level of the file. */
  | { readonly kind: "builtin" | "own"; readonly name: string }
)[];

/** A function, as a call names it. */
export interface Callee {
  readonly def: FunctionDef;
  /** The package whose rule it is; null for project code. */
  readonly library: string | null;
  /** How many parameters the receiver fills. */
  readonly bound: number;
  /** What a dotted name in its body calls. */
  resolve(expr: Expr): Callee | null;
}

/** One argument is an array, with named sizes or a dtype in place of the declared ones. */
export interface Variation {
  readonly position: number;
  readonly sizes?: readonly string[];
  readonly dtype?: string;
  readonly orNone?: boolean;
}

export interface Survey {
  codeOf(def: FunctionDef): Callee;
  /** For all the arguments that its annotations admit. Empty if it never returns. */
  resultOf(def: FunctionDef, changes: readonly Variation[]): Outline | null;
  /** What a top-level class's constructor stores, and nothing else assigns. */
  attributesOf(cls: string): ReadonlyMap<string, Outline | null>;
  /** Whether a top-level class hides a member of a base, or has a base that we cannot see. */
  overrides(cls: string, member: string): boolean;
  variable(name: string): Outline | null;
  /** Whether a variable holds a function, a class or a type. */
  isDefinition(name: string): boolean;
  /** The items of a list or tuple of known strings. */
  stringsIn(name: string): string[] | null;
}

const MAX_DEPTH = 3;
const MAX_ITEMS = 10;
const DEFINITIONS = new Set(["function", "class", "typeForm", "typeName", "native", "module"]);

class Surveyor implements Survey {
  private readonly module: ModuleRecord;
  private readonly defined: Context["run"]["defined"];

  constructor(
    private readonly ctx: Context,
    private readonly harvest: Harvest,
  ) {
    this.module = ctx.run.module;
    this.defined = ctx.run.defined;
  }

  codeOf(def: FunctionDef): Callee {
    const fn = this.defined.get(def)?.fn;
    return (fn && this.callee(fn, 0)) ?? { def, library: null, bound: 0, resolve: () => null };
  }

  resultOf(def: FunctionDef, changes: readonly Variation[]): Outline | null {
    const fn = this.defined.get(def)?.fn;
    if (!fn) return null;
    const { ctx } = this;
    const names = new Map<string, string>();
    const prepare = (values: Value[]): void => {
      for (const change of changes)
        values[change.position] = this.varied(values[change.position], change);
      for (const value of values.flatMap(casesOf))
        for (const dim of (value.kind === "array" && value.state.shape) || []) {
          const name = dimText(dim);
          if (name !== null) names.set(dimKey(dim), name);
        }
    };
    const look = (result: Value): Outline | null => (ctx.live ? this.outline(result, names) : []);
    return runAlone(ctx, fn, this.harvest, prepare, look) ?? null;
  }

  attributesOf(name: string): ReadonlyMap<string, Outline | null> {
    const cls = this.classNamed(name);
    const fn = cls?.state.entries.get("__init__")?.value;
    const found = new Map<string, Outline | null>();
    if (!cls || fn?.kind !== "function") return found;
    let self: Value | undefined;
    const prepare = (values: Value[]): void => {
      [self] = values;
    };
    runAlone(this.ctx, fn, this.harvest, prepare, () => {
      if (self?.kind !== "instance" || !this.ctx.live) return;
      for (const [key, { value, certain }] of (self.state ?? self.fixed)?.entries ?? [])
        if (certain && !cls.assigns(key)) found.set(key, this.outline(value, new Map(), 0, true));
    });
    return found;
  }

  overrides(name: string, member: string): boolean {
    const cls = this.classNamed(name);
    if (!cls) return false;
    return cls.open || findMember(cls, member, cls) !== undefined;
  }

  variable(name: string): Outline | null {
    if (this.module.tree?.sharedNames.includes(name)) return null;
    return this.outline(
      this.read(name),
      new Map(),
      0,
      this.module.tree?.mutatedNames.includes(name),
    );
  }

  isDefinition(name: string): boolean {
    return DEFINITIONS.has(this.read(name).kind);
  }

  stringsIn(name: string): string[] | null {
    const value = this.read(name);
    const sequence = value.kind === "list" ? value.state : value.kind === "tuple" && value.sequence;
    const items = sequence ? sequence.items : null;
    const texts = items?.flatMap((item) => (item.kind === "str" ? (item.value ?? []) : []));
    return texts && texts.length === items?.length ? texts : null;
  }

  private read(name: string): Value {
    return this.guarded(() => force(this.ctx, readName(this.ctx, this.module.scope, name)));
  }

  /** Using a name may run the module that it comes from. */
  private guarded(body: () => Value): Value {
    this.ctx.steps = 0;
    try {
      return body();
    } catch (error) {
      if (error !== BUDGET_SPENT) throw error;
      return UNKNOWN;
    } finally {
      this.ctx.live = true;
    }
  }

  private classNamed(name: string): ClassValue | null {
    const value = this.module.scope.variables.get(name)?.state;
    return value?.kind === "class" ? value : null;
  }

  private callee(fn: FunctionValue, bound: number): Callee | null {
    const { ctx } = this;
    const { def } = fn;
    if (def.kind !== "function") return null;
    const lookUp = (expr: Expr): Value => {
      if (expr.kind === "name")
        return scopeOf(def).bindings.has(expr.id)
          ? UNKNOWN
          : force(ctx, readName(ctx, fn.scope, expr.id));
      const object = expr.kind === "attribute" ? lookUp(expr.object) : UNKNOWN;
      if (expr.kind !== "attribute" || object.kind !== "module") return UNKNOWN;
      return force(ctx, moduleMember(ctx, object.module, expr.name) ?? UNKNOWN);
    };
    const method = (cls: ClassValue | null, name: string): Callee | null => {
      const value = cls && findMember(cls, name)?.entry.value;
      return value?.kind === "function" ? this.callee(value, 1) : null;
    };
    const resolve = (expr: Expr): Callee | null => {
      if (expr.kind === "attribute" && expr.object.kind === "name" && expr.object.id === "self")
        return method(fn.owner, expr.name);
      const value = this.guarded(() => lookUp(expr));
      if (value.kind === "instance") return method(value.cls, "__call__");
      return value.kind === "function" ? this.callee(value, 0) : null;
    };
    const library = isRule(fn) ? (fn.scope.module.name.split(".")[0] ?? null) : null;
    return { def, library, bound, resolve };
  }

  private varied(declared: Value | undefined, { sizes, dtype, orNone }: Variation): Value {
    const { ctx } = this;
    const known = declared?.kind === "array" ? declared.state : undefined;
    const parsed = dtype ? parseDType(dtype, ctx.target) : known?.dtype;
    const element: DType | null = parsed instanceof Failure ? null : (parsed ?? null);
    const shape = sizes?.map((name) => freshDim(0, Infinity, name)) ?? known?.shape ?? null;
    const array = arrayOf(ctx, shape, element, null, known?.cls);
    array.state = { ...array.state, exact: false, form: known?.form ?? "either" };
    return orNone ? joinResults(ctx, [array, NONE]) : array;
  }

  /** With `mayChange`, the items of a list are not relied on. */
  private outline(
    value: Value,
    names: ReadonlyMap<string, string>,
    depth = 0,
    mayChange = false,
  ): Outline | null {
    const inner = (each: Value): Outline | null =>
      depth < MAX_DEPTH ? this.outline(each, names, depth + 1, mayChange) : null;
    const common = (sequence: Sequence | null): Outline | null => {
      const items = sequence ? [...new Set(itemsOf(sequence))] : [];
      return items.length > 0 ? inner(joinResults(this.ctx, items)) : null;
    };
    const size = (dim: Dim): number | string | null =>
      typeof dim === "number" || dim === null ? dim : (names.get(dimKey(dim)) ?? null);
    const options = casesOf(value).map((each): Outline[number] | null => {
      if (each.kind === "array") {
        const { cls, form, dtype, shape } = each.state;
        const classes = cls.mro.map(({ name }) => name);
        return { kind: "array", classes, form, dtype, shape: shape?.map(size) ?? null };
      }
      if (each.kind === "list")
        return { kind: "list", item: mayChange ? null : common(each.state) };
      const cls = each.kind === "class" ? null : classOf(this.ctx, each);
      if (cls && this.classNamed(cls.name) === cls) return { kind: "own", name: cls.name };
      if (each.kind !== "tuple")
        return cls?.origin === "builtin" ? { kind: "builtin", name: cls.name } : null;
      const { items } = each.sequence;
      const isOpen = items === null || items.length > MAX_ITEMS;
      return { kind: "tuple", isOpen, items: isOpen ? [common(each.sequence)] : items.map(inner) };
    });
    return options.every((each) => each !== null) ? options : null;
  }
}

/** The survey is valid only while `body` runs. */
export function survey<T>(analyzer: Analyzer, file: SourceFile, body: (seen: Survey) => T): T {
  return analyzer.afterTopLevel(file, (ctx, harvest) => body(new Surveyor(ctx, harvest)));
}
