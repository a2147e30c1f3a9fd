/** The members that may follow a dot, with what each would give. */
import { findMember } from "../../../domain/classes";
import { type Dim, freshDim } from "../../../domain/dim";
import {
  type ArrayInfo,
  type ArrayValue,
  type ClassValue,
  casesOf,
  type Value,
} from "../../../domain/value";
import type { Span } from "../../../syntax/tree";
import { getAttribute } from "../../attributes";
import { callValue } from "../../calls";
import { type ModuleRecord, positional } from "../../code";
import type { Context } from "../../context";
import { arrayText } from "../../describe";
import { classOf } from "../../kinds";
import { moduleMember } from "../../modules";
import { stubExport, stubExports } from "../../stubs";
import type { Query } from "../query";
import { declaredCallee, isPositional } from "./callee";
import { dtypeOffer, groupOffer } from "./dtypes";
import { commonOffers, type Offer, resultText, trial } from "./offers";
import { fieldsOf } from "./subscripts";

const MAX_CACHED_TYPES = 200;
/** An array that has more types than this at one place, as in a loop, gets no results. */
const MAX_TYPES_TRIED = 4;
const isPublic = (name: string): boolean => !name.startsWith("_");

function plainOffer(label: string, value: Value, callable: "function" | "method"): Offer[] {
  if (value.kind === "retired") {
    const offers = value.value ? plainOffer(label, value.value, callable) : [];
    return offers.map((offer) => ({ ...offer, isDeprecated: true }));
  }
  if (value.kind === "class" || value.kind === "module" || value.kind === "property")
    return [dtypeOffer(label, value) ?? { label, kind: value.kind }];
  const isCallable =
    ["function", "native", "descriptor", "method"].includes(value.kind) ||
    (value.kind === "instance" && findMember(value.cls, "__call__") !== undefined);
  if (isCallable) return [{ label, kind: callable }];
  const kind = value.kind === "typeForm" ? "class" : "value";
  return [dtypeOffer(label, value) ?? groupOffer(label, value) ?? { label, kind }];
}

const byLabel = (a: Offer, b: Offer): number =>
  a.label.toLowerCase() < b.label.toLowerCase() ? -1 : 1;
const ofStubs = new WeakMap<ModuleRecord, readonly Offer[]>();

function moduleMembers(ctx: Context, module: ModuleRecord): readonly Offer[] {
  const list = (names: Iterable<string>, read: typeof stubExport): Offer[] =>
    [...new Set(names)].filter(isPublic).flatMap((name) => {
      const value = read(ctx, module, name);
      return value ? plainOffer(name, value, "function") : [];
    });
  if (module.project) {
    // Reading any name runs the module.
    moduleMember(ctx, module, "__name__");
    return list(module.scope.variables.keys(), moduleMember).sort(byLabel);
  }
  // A name that is only listed has no value of its own, or is a submodule.
  const read: typeof stubExport = (...at) => stubExport(...at) ?? moduleMember(...at);
  const offers = ofStubs.get(module) ?? list(stubExports(ctx, module), read).sort(byLabel);
  ofStubs.set(module, offers);
  return offers;
}

function classMembers(cls: ClassValue): Offer[] {
  const names = new Set(cls.mro.flatMap((each) => [...each.state.entries.keys()]));
  return [...names].filter(isPublic).flatMap((name) => {
    const found = findMember(cls, name);
    return found ? plainOffer(name, found.entry.value, "method") : [];
  });
}

function needsArguments(member: Value | undefined, receiver: Value): boolean {
  const callee = member && declaredCallee({ kind: "method", receiver, callee: member });
  return callee?.params.some((param) => isPositional(param) && !param.default) ?? false;
}

function isAboutArrays(result: Value, object: Value): boolean {
  if (result.kind === "array") return true;
  if (result.kind === "union") return result.members.some((each) => isAboutArrays(each, object));
  return object.kind === "array" && ["dtype", "tuple", "list", "int"].includes(result.kind);
}

/** The user's own methods and properties are not tried: that would count as a call of them. */
function withResult(ctx: Context, object: Value, cls: ClassValue, offer: Offer): Offer {
  const isCall = offer.kind === "method";
  const found = findMember(cls, offer.label);
  const isOwn = found?.owner.origin === "user";
  const isUntried = isCall
    ? isOwn || object.kind !== "array" || needsArguments(found?.entry.value, object)
    : isOwn && found.entry.value.kind === "property";
  if (isUntried) return offer;
  const typed = trial(ctx, () => {
    const member = getAttribute(ctx, object, offer.label);
    const result = isCall ? callValue(ctx, member, positional()) : member;
    // The name of a stub's class need not be the library's.
    const isStandIn = result.kind === "instance" && result.cls.origin === "stub";
    const text = isStandIn ? undefined : resultText(ctx, result);
    const detail = text && (isCall ? `() → ${text}` : text);
    return { ...offer, detail, isAboutArrays: isAboutArrays(result, object) };
  });
  return typed ?? offer;
}

function objectMembers(ctx: Context, object: Value, cls: ClassValue): Offer[] {
  const own = object.kind === "instance" ? (object.state ?? object.fixed) : null;
  const attributes = [...(own?.entries.keys() ?? [])].filter(isPublic);
  // A record array has its fields as attributes.
  const fields = findMember(cls, "__getattr__") ? fieldsOf(object).map(({ name }) => name) : [];
  const offers = [
    ...classMembers(cls).filter(({ label }) => !attributes.includes(label)),
    ...attributes.map((label): Offer => ({ label, kind: "property" })),
    ...fields
      .filter((name) => /^\p{ID_Start}\p{ID_Continue}*$/u.test(name) && !findMember(cls, name))
      .map((label): Offer => ({ label, kind: "field" })),
  ];
  return offers.map((offer) => withResult(ctx, object, cls, offer)).sort(byLabel);
}

const ofArrays = new WeakMap<ClassValue, Map<string, readonly Offer[]>>();

const isPlenty = (dim: Dim): dim is number => typeof dim === "number" && dim > 1;
const STAND_INS = /\xa7\d+(?: \* \xa7\d+)*/g;

/** Tried with a symbol for each size above 1, so that the answer serves all arrays of that rank. */
function generalMembers(ctx: Context, info: ArrayInfo): readonly Offer[] {
  const known = ofArrays.get(info.cls) ?? new Map<string, readonly Offer[]>();
  ofArrays.set(info.cls, known);
  const shape = info.shape?.map((dim, at) =>
    isPlenty(dim) ? freshDim(2, Infinity, `§${at}`) : dim,
  );
  const general = { ...info, shape: shape ?? null, contents: null };
  const key = `${arrayText(general)} ${info.dtype?.key} ${info.form} ${info.exact}`;
  const offers =
    known.get(key) ??
    trial(ctx, () => objectMembers(ctx, ctx.heap.newArray(general), info.cls)) ??
    [];
  if (known.size >= MAX_CACHED_TYPES) known.clear();
  known.set(key, offers);
  return offers;
}

function arrayMembers(ctx: Context, { state }: ArrayValue, seen: Set<string>): readonly Offer[] {
  if (seen.add(arrayText(state)).size > MAX_TYPES_TRIED) return classMembers(state.cls);
  const sizeAt = (name: string): number => state.shape?.[Number(name.slice(1))] as number;
  const product = (names: string): string =>
    String(names.split(" * ").reduce((total, name) => total * sizeAt(name), 1));
  return generalMembers(ctx, state).map((offer) => {
    const detail = offer.detail?.replace(STAND_INS, product);
    const isWorkedOut = !/[?*/+-]/.test(detail ?? "") || !state.shape?.some(isPlenty);
    if (isWorkedOut) return { ...offer, detail };
    const array = ctx.heap.newArray({ ...state, contents: null });
    return withResult(ctx, array, state.cls, { ...offer, detail: undefined });
  });
}

/** With "arrays", modules and classes are left to a general server. */
export function membersQuery(object: Span, scope: "all" | "arrays"): Query<readonly Offer[]> {
  const seen = new Set<string>();
  function membersOf(ctx: Context, value: Value): readonly Offer[] {
    if (value.kind === "array") return arrayMembers(ctx, value, seen);
    if (value.kind === "module") return scope === "all" ? moduleMembers(ctx, value.module) : [];
    if (value.kind === "class") return scope === "all" ? classMembers(value).sort(byLabel) : [];
    const cls = classOf(ctx, value);
    return cls && cls.origin !== "builtin" ? objectMembers(ctx, value, cls) : [];
  }
  return {
    spans: [object],
    look: (ctx, value) =>
      commonOffers(
        casesOf(value)
          .filter(({ kind }) => kind !== "none")
          .map((each) => membersOf(ctx, each)),
      ),
  };
}
