/** The text of a module's stub. */
import type { SourceFile } from "../../infer/api";
import type { Assign, ClassDef, Expr, FunctionDef, Stmt } from "../../syntax/tree";
import { descendants } from "../../syntax/walk";
import type { Dialect } from "../fixes/annotation-text";
import { textOf } from "../fixes/edits";
import { type Hint, NONE } from "./hint";
import { literalHint } from "./inputs";
import { Names } from "./names";
import { statementsOf } from "./signatures";
import type { Signature } from "./source-edits";
import { spell } from "./spelling";
import { attributesOf, type Declaration, declarationsIn } from "./stub-declarations";
import type { Facts } from "./stub-facts";
import {
  decoratorLines,
  functionLines,
  keepsResult,
  quoted,
  typeParameters,
  valueText,
} from "./stub-functions";
import { importParagraphs, MAX_WIDTH, type Neighbours, stubImports } from "./stub-imports";
import { lastName } from "./uses";
import { withoutResult } from "./verify";

const TYPE_MAKERS = /^(TypeVar|TypeVarTuple|ParamSpec|NewType|NamedTuple|TypedDict|namedtuple)$/;
const OVERRIDE = "  # type: ignore[override]";

const isEnum = (cls: ClassDef | null): boolean =>
  cls?.bases.some(({ value }) => /(Enum|Flag)$/.test(lastName(value))) ?? false;
const isDotted = (expr: Expr): boolean =>
  expr.kind === "name" || (expr.kind === "attribute" && isDotted(expr.object));
const isLiteral = (expr: Expr): boolean =>
  descendants(expr).every(({ kind }) => /^(str|int|float|bool|none|unary|tuple|list)$/.test(kind));

/** `Optional[int]`, `int | None`: by its form and its capitals, it can only be a type. */
function looksLikeType(expr: Expr): boolean {
  if (expr.kind === "binary")
    return (
      expr.op === "|" &&
      [expr.left, expr.right].some((each) => each.kind === "none" || looksLikeType(each))
    );
  const generic = expr.kind === "subscript" ? lastName(expr.object) : "";
  return /^([A-Z]\w*[a-z]\w*|tuple|list|dict|set|type|ndarray)$/.test(generic);
}

export class StubText {
  private readonly names: Names;
  private readonly signatures: ReadonlyMap<FunctionDef, Signature>;

  constructor(
    private readonly file: SourceFile,
    private readonly facts: Facts,
    private readonly dialect: Dialect,
    signatures: readonly Signature[],
  ) {
    this.names = new Names(file, statementsOf(file.tree.body), true);
    this.signatures = new Map(signatures.map((each) => [each.def, each]));
  }

  render(neighbours: Neighbours): string {
    const { file, names } = this;
    const declarations = declarationsIn(file.tree.body);
    const body = this.block(declarations, null).join("\n");
    const { listed } = this.facts;
    const defined = new Set(declarations.map(({ name }) => name));
    const used = new Set(wordsUsedIn([body, ...names.variables].join("\n")));
    const own = stubImports(file, neighbours, names, { used, listed, defined });
    return `${[
      ...importParagraphs([...own.imports, ...names.imports], neighbours.top),
      listed ? listing(listed) : "",
      [...names.variables, ...own.declarations].join("\n"),
      body,
    ]
      .filter(Boolean)
      .join("\n\n")}\n`;
  }

  private type(hint: Hint | null | undefined): string {
    return hint ? spell(hint, this.dialect, this.names) : this.names.of("_typeshed.Incomplete");
  }

  private block(declarations: readonly Declaration[], owner: ClassDef | null): string[] {
    return declarations.flatMap((declaration, at) => {
      const lines = declaration.statements.flatMap((stmt) => this.lines(stmt, declaration, owner));
      const [kind, before] = [declaration, declarations[at - 1]].map(
        (each) => each?.statements[0]?.kind,
      );
      const isApart =
        [kind, before].includes("class") ||
        (!owner && (kind === "function") !== (before === "function"));
      return before && isApart ? ["", ...lines] : lines;
    });
  }

  private lines(stmt: Stmt, declaration: Declaration, owner: ClassDef | null): string[] {
    const { file } = this;
    const { name } = declaration;
    const overrides = owner && this.facts.overrides.has(`${owner.name.id}.${name}`);
    // The source need not keep to its base's signature, and a stub must say what the source does.
    const remark = overrides && !/^__(init|new|repr|str)__$/.test(name) ? OVERRIDE : "";
    switch (stmt.kind) {
      case "function": {
        const found = this.signatures.get(stmt) ?? { def: stmt, params: [], result: null };
        const isKept =
          found.result && !declaration.isRebound && keepsResult(file, stmt, found.result);
        const signature = isKept ? found : withoutResult(found);
        return functionLines(file, signature, (hint) => this.type(hint), remark);
      }
      case "class":
        return this.classLines(stmt, owner);
      case "annotated": {
        const type = quoted(file, stmt.annotation);
        if (!stmt.value) return [`${name}: ${type}`];
        const isField = stmt.value.kind === "call" && lastName(stmt.value.callee) === "field";
        const value = /\bTypeAlias\b/.test(type)
          ? quoted(file, stmt.value)
          : isField
            ? fieldText(file, stmt.value)
            : valueText(file, stmt.value);
        const isNeeded = owner || /\b(TypeAlias|Final)\b/.test(type);
        return [`${name}: ${type}${isNeeded ? ` = ${value === "None" ? "..." : value}` : ""}`];
      }
      case "assign":
        return [this.assignment(stmt, declaration, owner) + (isEnum(owner) ? "" : remark)];
      default:
        return [textOf(file, stmt)];
    }
  }

  private assignment(
    stmt: Assign,
    { name, isRebound }: Declaration,
    owner: ClassDef | null,
  ): string {
    const { file, facts } = this;
    const { value } = stmt;
    const isWhole = !isRebound && stmt.targets.every(({ kind }) => kind === "name");
    if (isEnum(owner)) return `${name} = ${valueText(file, value)}`;
    const isType =
      looksLikeType(value) ||
      (value.kind === "call" &&
        TYPE_MAKERS.test(lastName(value.callee)) &&
        (lastName(value.callee) !== "namedtuple" ||
          value.args.every((arg) => isLiteral(arg.value))));
    const isAlias = owner
      ? value.kind === "name" &&
        statementsOf(owner.body).some(
          (each) => each.kind === "function" && each.name.id === value.id,
        )
      : facts.definitions.has(name) && isDotted(value);
    if (isWhole && (isType || isAlias)) return `${name} = ${quoted(file, value)}`;
    if (!owner) return `${name}: ${this.type(facts.hints.get(name))}`;
    const literal = isWhole && !attributesOf(owner).has(name) ? literalHint(value) : null;
    return `${name}: ${this.type(literal && literal !== NONE ? [literal] : null)}`;
  }

  private classLines(cls: ClassDef, outer: ClassDef | null): string[] {
    const { file } = this;
    const bases = cls.bases.map((base) => {
      const isComputed =
        base.form !== "keyword" && !isDotted(base.value) && base.value.kind !== "subscript";
      return isComputed ? this.type(null) : textOf(file, base);
    });
    const head = `class ${cls.name.id}${typeParameters(file, cls)}${bases.length ? `(${bases.join(", ")})` : ""}:`;
    const declarations = declarationsIn(cls.body);
    // In a dataclass, a declared attribute would become a parameter of the constructor.
    const hasFields = decoratorLines(file, cls).some((line) =>
      /dataclass|define|frozen/.test(line),
    );
    const attributes = [...attributesOf(cls)]
      .filter(([name]) => !declarations.some((each) => each.name === name))
      .map(([name, annotation]) => {
        const hint = outer ? null : this.facts.hints.get(`${cls.name.id}.${name}`);
        const type = annotation ? quoted(file, annotation) : this.type(hint);
        return `${name}: ${type}${hasFields ? ` = ${this.names.of("dataclasses.field")}(init=False)` : ""}`;
      });
    const members = this.block(declarations, cls);
    const body = hasFields ? [...members, ...attributes] : [...attributes, ...members];
    return [
      ...decoratorLines(file, cls),
      ...(body.length > 0 ? [head, ...body.map((line) => line && `    ${line}`)] : [`${head} ...`]),
    ];
  }
}

/** Only what shapes the constructor is kept. */
function fieldText(file: SourceFile, call: Expr): string {
  if (call.kind !== "call") return "...";
  const args = call.args.flatMap((arg) => {
    if (arg.name === "default" || arg.name === "default_factory") return "default=...";
    return arg.name === "init" || arg.name === "kw_only" ? textOf(file, arg) : [];
  });
  if (args.join() === "default=...") return "...";
  return `${textOf(file, call.callee)}(${args.filter((arg) => arg !== "default=...").join(", ")})`;
}

/** Names that are read, as opposed to declared, attributes or comments. Quoted ones count. */
function wordsUsedIn(text: string): string[] {
  const code = text.replace(/# type: .*|\b(def|class) \S+?\b/g, "");
  return (
    code.match(/(?<![.\p{ID_Continue}])\p{ID_Continue}+(?![\p{ID_Continue}=]|: (?!\.\.\.))/gu) ?? []
  );
}

function listing(names: readonly string[]): string {
  const items = names.map((name) => JSON.stringify(name));
  const line = `__all__ = [${items.join(", ")}]`;
  if (line.length <= MAX_WIDTH) return line;
  return ["__all__ = [", ...items.map((item) => `    ${item},`), "]"].join("\n");
}
