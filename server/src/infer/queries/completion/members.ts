/** The members that may follow a dot, with what each would give. */
import { findMember } from "../../../domain/classes";
import { type ArrayValue, type ClassValue, casesOf, type Value } from "../../../domain/value";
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
import { dtypeOffer, groupOffer } from "./dtypes";
import { commonOffers, type Offer, resultText, trial } from "./offers";
import { fieldsOf } from "./subscripts";

const MAX_CACHED_TYPES = 200;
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

const byLabel = (a: Offer, b: Offer): number => a.label.localeCompare(b.label, "en");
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
  const offers = ofStubs.get(module) ?? list(stubExports(ctx, module), stubExport).sort(byLabel);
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

/** The user's own methods and properties are not tried: that would count as a call of them. */
function withResult(ctx: Context, object: Value, cls: ClassValue, offer: Offer): Offer {
  const isCall = offer.kind === "method";
  const isOwn = findMember(cls, offer.label)?.owner.origin === "user";
  if (isCall ? isOwn || object.kind !== "array" : isOwn && offer.kind === "property") return offer;
  const text = trial(ctx, () => {
    const member = getAttribute(ctx, object, offer.label);
    return resultText(ctx, isCall ? callValue(ctx, member, positional()) : member);
  });
  return text === undefined ? offer : { ...offer, detail: isCall ? `() → ${text}` : text };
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

/** Tried on an array of the same type without contents, so that the answer serves all such. */
function arrayMembers(ctx: Context, { state }: ArrayValue): readonly Offer[] {
  const known = ofArrays.get(state.cls) ?? new Map<string, readonly Offer[]>();
  ofArrays.set(state.cls, known);
  const key = `${arrayText(state)} ${state.dtype?.key} ${state.form} ${state.exact}`;
  const offers =
    known.get(key) ??
    trial(ctx, () =>
      objectMembers(ctx, ctx.heap.newArray({ ...state, contents: null }), state.cls),
    ) ??
    [];
  if (known.size >= MAX_CACHED_TYPES) known.clear();
  known.set(key, offers);
  return offers;
}

const NO_OFFERS: readonly Offer[] = [];

function membersOf(ctx: Context, value: Value, scope: "all" | "arrays"): readonly Offer[] {
  if (value.kind === "module")
    return scope === "all" ? moduleMembers(ctx, value.module) : NO_OFFERS;
  if (value.kind === "class")
    return scope === "all" ? classMembers(value).sort(byLabel) : NO_OFFERS;
  const cls = classOf(ctx, value);
  if (!cls || cls.origin === "builtin") return NO_OFFERS;
  const offers = value.kind === "array" ? arrayMembers(ctx, value) : objectMembers(ctx, value, cls);
  if (scope === "all") return offers;
  // A general server has the names, and knows that a result is `None`, `bytes` or `int`.
  const isTyped = ({ label, detail }: Offer): boolean =>
    value.kind === "array"
      ? detail !== undefined && !/^(\(\) → )?(None|bytes|str|int|[a-z]{7,})$/.test(detail)
      : detail !== undefined &&
        trial(ctx, () => getAttribute(ctx, value, label).kind === "array") === true;
  return offers.filter(isTyped);
}

export function membersQuery(object: Span, scope: "all" | "arrays"): Query<readonly Offer[]> {
  return {
    spans: [object],
    look: (ctx, value) =>
      commonOffers(
        casesOf(value)
          .filter(({ kind }) => kind !== "none")
          .map((each) => membersOf(ctx, each, scope)),
      ),
  };
}
