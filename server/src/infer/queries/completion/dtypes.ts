/** The ways in which the file at hand can spell a dtype. */
import { dtypeText } from "../../../domain/dtypes/describe";
import { parseDType } from "../../../domain/dtypes/parse";
import { Failure } from "../../../domain/failure";
import type { Value } from "../../../domain/value";
import { isScalarClass } from "../../../types/array-types";
import { membersOf, typeText } from "../../../types/type";
import type { ModuleRecord, Scope } from "../../code";
import type { Context } from "../../context";
import { stubExport, stubExports } from "../../stubs";
import { defaultPackage, editorFact, packageOf, stringsIn } from "./libraries";
import type { Offer } from "./offers";

/** The name of the dtype that a value stands for, if it is a dtype or a concrete scalar class. */
function dtypeNamed(value: Value): string | undefined {
  const own =
    value.kind === "class" || value.kind === "instance"
      ? value.state?.entries.get("__dtype__")?.value
      : value;
  return own?.kind === "dtype" && own.dtype ? dtypeText(own.dtype) : undefined;
}

export function dtypeOffer(label: string, value: Value): Offer | undefined {
  const name = dtypeNamed(value);
  if (name === undefined) return undefined;
  return { label, kind: "dtype", detail: label.split(".").at(-1) === name ? undefined : name };
}

/** A group of dtypes that takes a shape, such as jaxtyping's `Float`. */
export function groupOffer(label: string, value: Value): Offer | undefined {
  if (value.kind !== "typeName" || value.meaning.kind !== "shaped") return undefined;
  const names = membersOf(value.meaning.element).map(typeText);
  const detail = names.filter((name) => !name.startsWith("_")).join(", ");
  return { label, kind: "dtype", detail: detail === "Any" ? "any dtype" : detail || undefined };
}

/** An annotation may also name a family, such as `floating`. */
function elementOffer(label: string, value: Value): Offer | undefined {
  const isFamily = value.kind === "class" && isScalarClass(value);
  return dtypeOffer(label, value) ?? (isFamily ? { label, kind: "dtype" } : undefined);
}

type Judge = (label: string, value: Value) => Offer | undefined;

const judged = new WeakMap<ModuleRecord, Map<Judge, Offer[]>>();

function exported(ctx: Context, module: ModuleRecord, judge: Judge): Offer[] {
  const known = judged.get(module) ?? new Map<Judge, Offer[]>();
  judged.set(module, known);
  const offers =
    known.get(judge) ??
    [...new Set(stubExports(ctx, module))].flatMap((name) => {
      const value = stubExport(ctx, module, name);
      return (value && judge(name, value)) ?? [];
    });
  known.set(judge, offers);
  return offers;
}

/** What the names in scope give, directly or as members of the modules that are worth a look. */
function inScope(ctx: Context, judge: Judge, wanted: (module: ModuleRecord) => boolean): Offer[] {
  const offers: Offer[] = [];
  const seen = new Set<string>();
  for (let scope: Scope | null = ctx.frame.scope; scope; scope = scope.parent) {
    for (const [name, { state }] of scope.variables) {
      if (!state || seen.has(name)) continue;
      seen.add(name);
      const direct = judge(name, state);
      if (direct) offers.push(direct);
      if (state.kind !== "module" || state.module.project || !wanted(state.module)) continue;
      for (const offer of exported(ctx, state.module, judge))
        offers.push({ ...offer, label: `${name}.${offer.label}` });
    }
  }
  const starred = ctx.frame.scope.module.stars.flatMap((module) =>
    module && !module.project && wanted(module) ? exported(ctx, module, judge) : [],
  );
  return [...offers, ...starred.filter(({ label }) => !seen.has(label))];
}

/** The library's own list, or else that of the default library. */
function listed(ctx: Context, library: string, name: string): string[] {
  return stringsIn(editorFact(ctx, library, name) ?? editorFact(ctx, defaultPackage(ctx), name));
}

/** In the order of the library's strings, with other names for the same dtypes last. */
function named(ctx: Context, library: string, judge: Judge): Offer[] {
  const order = listed(ctx, library, "DTYPE_STRINGS");
  const rank = ({ label }: Offer): number => {
    const at = order.indexOf((label.split(".").at(-1) as string).replace(/_$/, ""));
    return at < 0 ? order.length : at;
  };
  const from = (name: string): Offer[] =>
    inScope(ctx, judge, (module) => packageOf(module) === name);
  const own = from(library);
  const offers = own.some(({ label }) => label.includes(".")) ? own : from(defaultPackage(ctx));
  return offers.sort((a, b) => rank(a) - rank(b));
}

/** For a parameter of a function of `library`. */
export function dtypeSpellings(ctx: Context, library: string, isQuoted: boolean): Offer[] {
  const names = isQuoted ? [] : named(ctx, library, dtypeOffer);
  const builtins = isQuoted ? [] : listed(ctx, library, "DTYPE_BUILTINS");
  const strings = names.length > 0 ? [] : listed(ctx, library, "DTYPE_STRINGS");
  return [
    ...names,
    ...strings.map((label): Offer => {
      const dtype = parseDType(label, ctx.target);
      const text = dtype && !(dtype instanceof Failure) ? dtypeText(dtype) : label;
      return { label, kind: "dtype", isString: true, detail: text === label ? undefined : text };
    }),
    ...builtins.map((label): Offer => ({ label, kind: "dtype" })),
  ];
}

export const elementTypes = (ctx: Context, library: string): Offer[] =>
  named(ctx, library, elementOffer);

/** Only a module that calls `shaped_form` can have any, and the others need not be loaded. */
export const dtypeGroups = (ctx: Context): Offer[] =>
  inScope(ctx, groupOffer, (module) => {
    stubExports(ctx, module);
    return module.definitions.has("shaped_form");
  });
