/** What may stand in square brackets or start a type: fields, element types and shape strings. */
import type { Field } from "../../../domain/dtype";
import { dtypeText } from "../../../domain/dtypes/describe";
import { casesOf, str, UNKNOWN, type Value } from "../../../domain/value";
import type { Span } from "../../../syntax/tree";
import { isDTypeClass } from "../../../types/array-types";
import { expand } from "../../../types/type";
import type { Scope } from "../../code";
import type { Context } from "../../context";
import { force, moduleMember } from "../../modules";
import { getItem } from "../../subscript";
import { typeOfForm } from "../../typeforms";
import { readName } from "../../variables";
import type { Query } from "../query";
import { dtypeGroups, elementTypes } from "./dtypes";
import { defaultPackage, packageOf } from "./libraries";
import { commonOffers, type Offer, resultText, trial } from "./offers";

export interface SubscriptQuestion {
  /** How many commas come before the cursor. */
  readonly item: number;
  readonly isQuoted: boolean;
  /** Dotted names that the file subscripts with a string. */
  readonly heads: readonly string[];
}

export interface SubscriptAnswer {
  readonly offers: readonly Offer[];
  /** Set in a shape string: how it is written, and the heads whose strings are written alike. */
  readonly shapes?: { readonly separator: "space" | "comma"; readonly heads: readonly string[] };
}

export function fieldsOf(value: Value): readonly Field[] {
  const dtype =
    value.kind === "array" ? value.state.dtype : value.kind === "dtype" ? value.dtype : null;
  return dtype?.kind === "void" && dtype.fields !== "none" ? (dtype.fields ?? []) : [];
}

function fieldOffers(ctx: Context, value: Value): Offer[] {
  return fieldsOf(value).map(({ name, dtype }) => ({
    label: name,
    kind: "field",
    isString: true,
    detail: trial(ctx, () => resultText(ctx, getItem(ctx, value, str(name)))) ?? dtypeText(dtype),
  }));
}

/** Only through modules, so that nothing runs. */
export function resolveDotted(ctx: Context, scope: Scope, [first, ...rest]: string[]): Value {
  return rest.reduce(
    (owner, name) => (owner.kind === "module" && moduleMember(ctx, owner.module, name)) || UNKNOWN,
    force(ctx, readName(ctx, scope, first ?? "")),
  );
}

function separatorOf(value: Value): "space" | "comma" | null {
  if (value.kind === "typeName" && value.meaning.kind === "shaped") return "space";
  return value.kind === "special" && value.name.endsWith(".Shape") ? "comma" : null;
}

/** The library whose element types this item of a generic takes; null if it takes none. */
function elementLibrary(ctx: Context, value: Value, item: number): string | null {
  if (value.kind === "class") return isDTypeClass(value) ? defaultPackage(ctx) : null;
  if (value.kind !== "typeForm" || value.scope.module.project) return null;
  const isElement =
    item === value.parameters.length - 1 && expand(typeOfForm(ctx, value)).kind === "array";
  return isElement ? packageOf(value.scope.module) : null;
}

export function subscriptQuery(object: Span, question: SubscriptQuestion): Query<SubscriptAnswer> {
  return {
    spans: [object],
    look(ctx, value) {
      const separator = question.isQuoted ? separatorOf(value) : null;
      if (separator && question.item === Number(separator === "space")) {
        const isAlike = (head: string): boolean =>
          trial(ctx, () => separatorOf(resolveDotted(ctx, ctx.frame.scope, head.split(".")))) ===
          separator;
        return { offers: [], shapes: { separator, heads: question.heads.filter(isAlike) } };
      }
      const library = elementLibrary(ctx, value, question.item);
      if (library) return { offers: elementTypes(ctx, library) };
      const cases = question.item === 0 ? casesOf(value) : [];
      return { offers: commonOffers(cases.map((each) => fieldOffers(ctx, each))) };
    },
  };
}

/** `anywhere` is any expression in the scope of the annotation. */
export const annotationQuery = (anywhere: Span): Query<readonly Offer[]> => ({
  spans: [anywhere],
  look: dtypeGroups,
});
