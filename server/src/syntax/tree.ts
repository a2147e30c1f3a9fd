/** The typed tree that Python source is lowered to. Nodes are immutable plain data. */

/** Offsets in UTF-16 code units. Brackets around an expression are outside its span. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

type Node<Kind extends string, Fields = unknown> = Span & {
  readonly kind: Kind;
} & Readonly<Fields>;

export type BinaryOperator =
  "+" | "-" | "*" | "/" | "//" | "%" | "**" | "@" | "<<" | ">>" | "&" | "|" | "^";
export type UnaryOperator = "+" | "-" | "~";
export type CompareOperator =
  "==" | "!=" | "<" | "<=" | ">" | ">=" | "is" | "is not" | "in" | "not in";

export type Name = Node<"name", { id: string }>;
export type Attribute = Node<"attribute", { object: Expr; name: string }>;
/** `a[i, j]` and `a[i,]` have a tuple as their index. */
export type Subscript = Node<"subscript", { object: Expr; index: Expr }>;
export type Call = Node<"call", { callee: Expr; args: readonly Argument[] }>;
export type Binary = Node<"binary", { op: BinaryOperator; left: Expr; right: Expr }>;
export type Logical = Node<"logical", { op: "and" | "or"; operands: readonly Expr[] }>;
export type Compare = Node<
  "compare",
  { ops: readonly CompareOperator[]; operands: readonly Expr[] }
>;
export type Lambda = Node<"lambda", { params: readonly Parameter[]; body: Expr }>;
/** A template (`t"..."`) is lowered to `opaque`. */
export type FormatString = Node<"fstring", { parts: readonly (string | Interpolation)[] }>;
/** For a dict, `key` is set and `element` is the value. */
export type Comprehension = Node<
  "comprehension",
  {
    form: "list" | "set" | "dict" | "generator";
    key: Expr | null;
    element: Expr;
    clauses: readonly ForClause[];
  }
>;

export type Expr =
  | Name
  /** A bigint only when the value is not a safe integer. */
  | Node<"int", { value: number | bigint }>
  | Node<"float", { value: number }>
  | Node<"imaginary", { value: number }>
  /** Escapes decoded and adjacent literals joined; null if an escape cannot be decoded. */
  | Node<"str", { value: string | null }>
  /** One code unit for each byte. */
  | Node<"bytes", { value: string }>
  | Node<"bool", { value: boolean }>
  | Node<"none">
  | Node<"ellipsis">
  | FormatString
  | Node<"tuple", { items: readonly Expr[] }>
  | Node<"list", { items: readonly Expr[] }>
  | Node<"set", { items: readonly Expr[] }>
  | Node<"dict", { entries: readonly DictEntry[] }>
  | Node<"starred", { value: Expr }>
  | Attribute
  | Subscript
  | Node<"slice", { lower: Expr | null; upper: Expr | null; step: Expr | null }>
  | Call
  | Node<"unary", { op: UnaryOperator; operand: Expr }>
  | Node<"not", { operand: Expr }>
  | Binary
  | Logical
  | Compare
  | Node<"conditional", { test: Expr; body: Expr; orElse: Expr }>
  | Lambda
  | Node<"walrus", { target: Name; value: Expr }>
  | Comprehension
  | Node<"await", { value: Expr }>
  | Node<"yield", { value: Expr | null }>
  | Node<"yieldFrom", { value: Expr }>
  /** Not modelled, not parsed or nested too deeply. `names` are the identifiers inside it. */
  | Node<"opaque", { names: readonly string[] }>;

export interface Interpolation {
  readonly value: Expr;
  readonly conversion: "r" | "s" | "a" | null;
  /** The format specification; null if absent, and "{}" if it is itself interpolated. */
  readonly spec: string | null;
}

/** A null key stands for `**value`. */
export interface DictEntry {
  readonly key: Expr | null;
  readonly value: Expr;
}

export interface Argument extends Span {
  readonly form: "positional" | "keyword" | "star" | "doubleStar";
  readonly name: string | null;
  readonly value: Expr;
}

export interface ForClause {
  readonly target: Expr;
  readonly iterable: Expr;
  readonly conditions: readonly Expr[];
  readonly isAsync: boolean;
}

export interface Parameter extends Span {
  readonly form: "positionalOnly" | "ordinary" | "star" | "keywordOnly" | "doubleStar";
  readonly name: string;
  readonly annotation: Expr | null;
  readonly default: Expr | null;
}

export interface TypeParameter extends Span {
  readonly form: "type" | "variadic" | "parameters";
  readonly name: string;
  readonly bound: Expr | null;
  readonly default: Expr | null;
}

export type Block = readonly Stmt[];

export type FunctionDef = Node<
  "function",
  {
    name: Name;
    typeParams: readonly TypeParameter[];
    params: readonly Parameter[];
    returns: Expr | null;
    decorators: readonly Expr[];
    isAsync: boolean;
    /** Includes the docstring. May be a getter that decodes the body on first use. */
    body: Block;
  }
>;
export type ClassDef = Node<
  "class",
  {
    name: Name;
    typeParams: readonly TypeParameter[];
    bases: readonly Argument[];
    decorators: readonly Expr[];
    body: Block;
  }
>;
/** `a = b = value` has two targets. */
export type Assign = Node<"assign", { targets: readonly Expr[]; value: Expr }>;
export type AnnotatedAssign = Node<
  "annotated",
  { target: Expr; annotation: Expr; value: Expr | null }
>;
export type AugmentedAssign = Node<"augmented", { target: Expr; op: BinaryOperator; value: Expr }>;
/** An `if` and its `elif`s are one flat list of branches. */
export type If = Node<"if", { branches: readonly Branch[]; orElse: Block }>;
export type For = Node<
  "for",
  { target: Expr; iterable: Expr; body: Block; orElse: Block; isAsync: boolean }
>;
export type While = Node<"while", { test: Expr; body: Block; orElse: Block }>;
export type Try = Node<
  "try",
  { body: Block; handlers: readonly Handler[]; orElse: Block; finally: Block }
>;
export type With = Node<"with", { items: readonly WithItem[]; body: Block; isAsync: boolean }>;
export type Match = Node<"match", { subject: Expr; cases: readonly Case[] }>;
export type Import = Node<"import", { names: readonly ImportedName[] }>;
/** `level` counts leading dots. A star import has `names` null. */
export type ImportFrom = Node<
  "importFrom",
  { module: string; level: number; names: readonly ImportedName[] | null }
>;
export type TypeAlias = Node<
  "typeAlias",
  { name: Name; typeParams: readonly TypeParameter[]; value: Expr }
>;

export type Stmt =
  | Node<"expression", { value: Expr }>
  | Assign
  | AnnotatedAssign
  | AugmentedAssign
  | If
  | For
  | While
  | Try
  | With
  | Match
  | FunctionDef
  | ClassDef
  | Import
  | ImportFrom
  | TypeAlias
  | Node<"return", { value: Expr | null }>
  | Node<"raise", { value: Expr | null; cause: Expr | null }>
  | Node<"assert", { test: Expr; message: Expr | null }>
  | Node<"delete", { targets: readonly Expr[] }>
  | Node<"global", { names: readonly string[] }>
  | Node<"nonlocal", { names: readonly string[] }>
  | Node<"pass">
  | Node<"break">
  | Node<"continue">
  /** Text that does not parse. It may have rebound or changed any of `names`, or been a guard. */
  | Node<"unparsed", { names: readonly string[] }>;

export interface Branch {
  readonly test: Expr;
  readonly body: Block;
}

export interface Handler extends Span {
  readonly type: Expr | null;
  readonly name: string | null;
  readonly body: Block;
}

export interface WithItem {
  readonly manager: Expr;
  readonly target: Expr | null;
}

export interface ImportedName extends Span {
  /** Dotted in a plain `import`. */
  readonly name: string;
  readonly alias: string | null;
}

export interface Case {
  readonly pattern: Pattern;
  readonly guard: Expr | null;
  readonly body: Block;
}

export type Pattern =
  /** A literal or a dotted name. */
  | Node<"valuePattern", { value: Expr }>
  /** `_`, `name` or `pattern as name`. */
  | Node<"capturePattern", { pattern: Pattern | null; name: string | null }>
  | Node<"starPattern", { name: string | null }>
  | Node<"sequencePattern", { items: readonly Pattern[] }>
  | Node<
      "mappingPattern",
      { keys: readonly Expr[]; values: readonly Pattern[]; rest: string | null }
    >
  | Node<
      "classPattern",
      {
        cls: Expr;
        items: readonly Pattern[];
        keywords: readonly string[];
        values: readonly Pattern[];
      }
    >
  | Node<"orPattern", { options: readonly Pattern[] }>;

export interface Comment extends Span {
  readonly text: string;
}

/** The place where nesting passes its limit. The statement there is `unparsed`. */
export interface TooDeep extends Span {
  readonly of: "brackets" | "blocks";
}

export type Module = Node<
  "module",
  {
    body: Block;
    /** Only the comments that address us: those containing `arraylens:`. */
    directives: readonly Comment[];
    tooDeep: readonly TooDeep[];
    /** Names of attributes that are assigned or deleted anywhere, except on `self` in `__init__`. */
    storedAttributes: readonly string[];
    /** Names that any function declares `global` or `nonlocal`. */
    sharedNames: readonly string[];
    /**
     * Names `n` that appear anywhere as `n[...] = `, `del n[...]`, `n += ` or `n.method(...)`, at
     * any depth of subscripts, where the method is not get, items, keys, values, index, count or copy.
     */
    mutatedNames: readonly string[];
  }
>;
