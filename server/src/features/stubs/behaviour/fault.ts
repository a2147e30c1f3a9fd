/** A disagreement between a signature and its code, with the call that shows it. */
import type { SourceFile } from "../../../infer/api";
import type { Sketches } from "../../../infer/describe";
import type { Expr, FunctionDef, Span } from "../../../syntax/tree";

export interface Evidence {
  readonly call: string;
  readonly declared: string;
  readonly actual: string;
}

/** What would mend it, with the annotations to replace. */
export type Repair =
  | {
      readonly kind: "widen" | "require-array";
      readonly annotations: readonly Expr[];
      readonly prefix: string;
    }
  | { readonly kind: "result"; readonly annotation: Expr; readonly results: readonly Sketches[] };

export interface Fault {
  readonly rule: "stub-result" | "narrow-input" | "wide-input" | "loose-result";
  readonly def: FunctionDef;
  readonly parameter?: string;
  readonly message: string;
  readonly help: string | null;
  readonly evidence: Evidence | null;
  readonly repair: Repair | null;
}

export interface Setting {
  readonly file: SourceFile;
  /** A stub is held to all that it admits, while inline annotations often leave things unsaid. */
  readonly isStub: boolean;
  /** Whether mere advice is wanted. */
  readonly isApi: boolean;
  /** The code that runs; null if there is none, or it is not a plain function. */
  readonly body: FunctionDef | null;
}

export const sourceOf = ({ file }: Setting, span: Span | null): string =>
  span ? file.text.slice(span.start, span.end).replace(/\s+/g, " ") : "Any";

/** One finding for all the parameters of a signature that share a fault, with one repair. */
export function asOne([first, ...others]: readonly Fault[]): Fault[] {
  if (!first?.repair || first.repair.kind === "result" || others.length === 0)
    return first ? [first] : [];
  const annotations = [first, ...others].flatMap(({ repair }) =>
    repair && repair.kind !== "result" ? repair.annotations : [],
  );
  const names = others.map(({ parameter }) => `\`${parameter}\``).join(", ");
  const message = `${first.message}; likewise ${names}`;
  return [{ ...first, message, repair: { ...first.repair, annotations } }];
}
