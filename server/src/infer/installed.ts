/** Values from installed packages. They are unknown, but remember the dotted path that led to them. */
import { UNKNOWN, type Unknown, type Value } from "../domain/value";
import type { Expr, Span } from "../syntax/tree";
import type { Meaning } from "../types/annotation";
import type { Type } from "../types/type";
import type { SourceFile } from "./api";
import type { Context } from "./context";
import { mentionsArrays } from "./contracts";
import { CALLED, type Entity, entityAt } from "./installed-names";
import { meaningOfEntity } from "./installed-types";
import { MAX_INSTALLED_PATH } from "./limits";

export interface InstalledState {
  /** By dotted path. */
  readonly entities: Map<string, Entity | null>;
  readonly mentions: WeakMap<Expr, Entity | null>;
  readonly types: WeakMap<Expr, Type>;
  /** Whether calls give the results that their packages declare. */
  isAssuming: boolean;
  /** The code of the checked file whose runs made a call with such a result. */
  readonly callers: Set<Span>;
}

export const newInstalledState = (): InstalledState => ({
  entities: new Map(),
  mentions: new WeakMap(),
  types: new WeakMap(),
  isAssuming: false,
  callers: new Set(),
});

export function installedValue(ctx: Context, path: string): Unknown {
  const dot = path.indexOf(".");
  return ctx.host.installed?.has(dot < 0 ? path : path.slice(0, dot))
    ? { kind: "unknown", path }
    : UNKNOWN;
}

/** The path of an attribute, or of a call's result. */
export const extendPath = ({ path }: Unknown, step: string): string | undefined =>
  path && path.length < MAX_INSTALLED_PATH ? `${path}.${step}` : undefined;

const ARRAY_IMPORT = /^[ \t]*(from|import)\b.*(numpy|numtype|optype|jax|tensorflow)/m;
const importers = new WeakMap<SourceFile, boolean>();

/** Other files are not worth the parsing of installed ones. */
export function importsArrays(file: SourceFile | null): boolean {
  if (file && !importers.has(file)) importers.set(file, ARRAY_IMPORT.test(file.text));
  return file === null || importers.get(file) === true;
}

/** What the value means in an annotation of this file. */
export function installedMeaning(ctx: Context, value: Value, file: SourceFile | null): Meaning {
  if (value.kind !== "unknown" || !value.path || value.path.includes(CALLED)) return null;
  return importsArrays(file) ? meaningOfEntity(ctx, entityAt(ctx, value.path)) : null;
}

/** Whether it is a package's name for an array type, as in `Vector = onp.Array1D[np.float64]`. */
export function isInstalledType(ctx: Context, value: Value): boolean {
  const meaning = installedMeaning(ctx, value, ctx.frame.scope.module.file);
  return meaning?.kind === "alias" && mentionsArrays(meaning.apply([]));
}

/** Whether a function may come out differently once declared results are assumed. */
export const meetsDeclaredResult = (ctx: Context, def: Span): boolean =>
  [...ctx.installed.callers].some(({ start, end }) => start < def.end && def.start < end);
