/** The plain data that the editor features return. Offsets count UTF-16 code units of a file. */
import type { Finding, Location } from "../infer/api";
import type { Span } from "../syntax/tree";

/** Never markup: a front end escapes `text` and fences `code`. */
export interface Block {
  /** "code" is Python; "figure" is any other text that needs a fixed width. */
  readonly kind: "text" | "code" | "figure";
  readonly text: string;
}

export interface Hover extends Span {
  readonly blocks: readonly Block[];
}

export interface Hint {
  readonly offset: number;
  /** With its own punctuation, as in `: float32[3]`. */
  readonly label: string;
  /** The whole text, if the label was cut. */
  readonly tooltip: string | null;
}

export interface Completion {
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
  /** Shown beside the label, such as the resulting type. */
  readonly detail?: string;
  /** The label, unless given. */
  readonly insertText?: string;
  readonly filterText?: string;
  readonly isDeprecated?: boolean;
}

/** The span is the text that an item replaces. Items are in the order in which to show them. */
export interface Completions extends Span {
  readonly items: readonly Completion[];
}

export interface Signature {
  readonly label: string;
  /** Spans of the label. */
  readonly parameters: readonly Span[];
  readonly activeParameter: number | null;
  readonly documentation: string | null;
}

export interface Edit extends Location {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** Null for an action that mends nothing, such as writing an annotation. */
  readonly finding: Finding | null;
  readonly edits: readonly Edit[];
  readonly isPreferred: boolean;
}
