/** The types of chosen expressions, in as much detail as an annotation can state. */
import { dimText } from "../../domain/dim";
import type { DType } from "../../domain/dtype";
import type { Span } from "../../syntax/tree";
import type { Analyzer, SourceFile } from "../api";
import { joinSketches, type Sketches, sketch, UNKNOWN_SKETCH } from "../describe";

export interface InferredArray {
  readonly kind: "array";
  /** The names of its class and of that one's bases. */
  readonly classes: readonly string[];
  readonly form: "array" | "scalar" | "either";
  readonly dtype: DType | null;
  readonly shape: readonly (number | string | null)[] | null;
}

/** The alternatives. */
export type InferredType = readonly (
  | InferredArray
  /** Any other value, by the name of its class, or as `None` or `unknown`. */
  | { readonly kind: "text"; readonly text: string }
  | {
      readonly kind: "group";
      readonly name: string;
      readonly parts: readonly InferredType[];
      readonly open: boolean;
    }
)[];

function plain(sketches: Sketches): InferredType {
  return sketches.map((each) => {
    if (each.kind === "text") return each;
    if (each.kind === "group") return { ...each, parts: each.parts.map(plain) };
    const { cls, form, dtype, shape } = each.info;
    return {
      kind: "array",
      classes: cls.mro.map(({ name }) => name),
      form,
      dtype,
      shape: shape?.map((dim) => (typeof dim === "number" ? dim : dimText(dim))) ?? null,
    };
  });
}

/** For each group, the join over every evaluation of its spans. It is empty if there is none. */
export function inferredTypes(
  analyzer: Analyzer,
  file: SourceFile,
  groups: readonly (readonly Span[])[],
): InferredType[] {
  const seen = analyzer.ask(file, {
    spans: groups.flat(),
    look: (ctx, value, { start, end }) => ({ start, end, sketches: sketch(ctx, value) }),
  });
  return groups.map((spans) => {
    const own = seen.filter((each) =>
      spans.some(({ start, end }) => start === each.start && end === each.end),
    );
    const joined = own.map(({ sketches }) => sketches).reduce(joinSketches, []);
    return plain(joined.length === 0 && own.length > 0 ? UNKNOWN_SKETCH : joined);
  });
}
