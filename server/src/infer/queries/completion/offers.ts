/** What completion may offer, and trying an operation to learn what it would give. */
import { dimText } from "../../../domain/dim";
import { dtypeText } from "../../../domain/dtypes/describe";
import { shapeText } from "../../../domain/shapes/shape";
import type { Value } from "../../../domain/value";
import type { Context } from "../../context";
import { describeValue } from "../../describe";
import { tryOut } from "../../narrowing";

export interface Offer {
  readonly label: string;
  readonly kind:
    | "function"
    | "method"
    | "property"
    | "class"
    | "module"
    | "value"
    | "keyword"
    | "dtype"
    | "field"
    | "option"
    | "size";
  readonly detail?: string;
  readonly isDeprecated?: boolean;
  /** The label is the content of a string. */
  readonly isString?: boolean;
  /** It is one of several arguments that must differ, as in `transpose(1, 0)`. */
  readonly isRepeatable?: boolean;
  /** Another label for the same thing, as -1 is for the last axis. */
  readonly synonym?: string;
  /** The detail tells of a dtype or shape, which a general server does not know. */
  readonly isAboutArrays?: boolean;
}

const MAX_DETAILS = 3;

/** Joins the offers of several evaluations. A detail stays only if each of them gave one. */
export function commonOffers(answers: readonly (readonly Offer[])[]): readonly Offer[] {
  const distinct = [...new Set(answers)];
  if (distinct.length < 2) return distinct[0] ?? [];
  const byLabel = new Map<string, Offer[]>();
  for (const offer of distinct.flat())
    byLabel.set(offer.label, [...(byLabel.get(offer.label) ?? []), offer]);
  return [...byLabel.values()].map((offers) => {
    const details = new Set(offers.map(({ detail }) => detail));
    const isKnown =
      offers.length >= distinct.length && !details.has(undefined) && details.size <= MAX_DETAILS;
    return { ...(offers[0] as Offer), detail: isKnown ? [...details].join(" | ") : undefined };
  });
}

/** Undefined if `body` raises. Nothing of it remains, and the user's code is not charged for it. */
export function trial<T>(ctx: Context, body: () => T): T | undefined {
  const { steps, deadline, catchers } = ctx;
  Object.assign(ctx, { deadline: Infinity, catchers: [] });
  try {
    return tryOut(ctx, body);
  } finally {
    Object.assign(ctx, { steps, deadline, catchers });
  }
}

/** The value itself where that says more than its type. Undefined if nothing is known. */
export function resultText(ctx: Context, value: Value): string | undefined {
  if (value.kind === "int") return dimText(value.value) ?? "int";
  if (value.kind === "dtype" && value.dtype) return dtypeText(value.dtype);
  const items = value.kind === "tuple" && !value.cls ? value.sequence.items : null;
  const sizes = items?.flatMap((item) => (item.kind === "int" ? [item.value] : []));
  if (sizes && sizes.length === items?.length) return shapeText(sizes);
  const text = describeValue(ctx, value);
  return text === "unknown" ? undefined : text;
}
