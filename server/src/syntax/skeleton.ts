/**
 * Writes the text that tree-sitter is given: `a = np.zeros(3)  # note` becomes `x=x.x(0)`.
 * It is far shorter than the source, and avoids what the grammar refuses or misreads.
 */
import { type Clause, HEADERS, isBroken, type Statement } from "./outline";
import { LITERAL, NAME, type Tokens } from "./tokens";

const OPERAND_ENDS = new Set([NAME, LITERAL, ")", "]", "}", "...", "None", "True", "False"]);

export class Skeleton {
  text = "";
  /** For each character of `text`, the token it stands for. */
  readonly tokenAt: number[] = [];
  /** From the first token of each broken statement to its last. Each is written as `()`. */
  readonly unparsed = new Map<number, number>();
  private previous = "";

  constructor(private readonly tokens: Tokens) {}

  writeBlock(statements: readonly Statement[], indent = ""): this {
    for (const statement of statements) {
      if (isBroken(statement)) {
        const { first } = (statement.clauses[0] as Clause).line;
        this.unparsed.set(first, statement.last);
        this.append(`${indent}(`, first);
        this.append(")\n", statement.last);
        continue;
      }
      for (const clause of statement.clauses) {
        this.append(indent, clause.line.first);
        this.writeLine(clause);
        this.writeBlock(clause.body, `${indent} `);
      }
    }
    return this;
  }

  writeLine({ line, keyword }: Clause): this {
    const { symbols } = this.tokens;
    const isSoft = keyword === "match" || keyword === "case";
    let inHeader = HEADERS.has(keyword);
    let declaration = keyword === "def" || keyword === "class" ? keyword : "";
    let statementStart = line.first;
    let depth = 0;
    let outerBracket = "";
    // The grammar reads annotations by narrower rules than expressions, unless they are bracketed.
    let annotationDepth = -1;
    const lambdaDepths: number[] = [];
    this.previous = "";

    for (let token = line.first; token <= line.last; token++) {
      let symbol = symbols[token] as string;
      let opensAnnotation = false;
      const inLambdaHead = lambdaDepths.length > 0 && lambdaDepths.at(-1) === depth;
      if (depth === annotationDepth && !inLambdaHead && endsAnnotation(symbol)) {
        this.write(")", token - 1);
        annotationDepth = -1;
      }
      switch (symbol) {
        case NAME:
          if (token !== statementStart) break;
          if (isSoft && token === line.first) symbol = keyword;
          else if (this.startsWith(token, "type", NAME)) symbol = declaration = "type";
          else if (
            this.startsWith(token, "lazy", "import") ||
            this.startsWith(token, "lazy", "from")
          ) {
            symbol = symbols[++token] as string;
          }
          break;
        case "(":
        case "[":
        case "{":
          if (depth++ === 0) outerBracket = annotationDepth < 0 ? symbol : "";
          break;
        case ")":
        case "]":
        case "}":
          depth--;
          break;
        case "lambda":
          lambdaDepths.push(depth);
          break;
        case "->":
          opensAnnotation = true;
          break;
        case ":":
          if (inLambdaHead) lambdaDepths.pop();
          else if (depth === 0 && inHeader) {
            inHeader = false;
            declaration = "";
            statementStart = token + 1;
          } else opensAnnotation = depth === 0 || (depth === 1 && !!declaration && !!outerBracket);
          break;
        case "=":
          if (!declaration || inLambdaHead || annotationDepth >= 0) break;
          // `class A[T = int]` is written as if the default were a bound.
          if (depth === 1 && outerBracket === "[") symbol = ":";
          opensAnnotation = symbol === ":" || depth === 0;
          break;
        case ";":
          declaration = "";
          statementStart = token + 1;
          break;
        // The grammar ranks these two the wrong way round.
        case "&":
          symbol = "^";
          break;
        case "^":
          symbol = "&";
          break;
        case "*":
          if (this.unpacksDisplay(token, line.first)) symbol = "-";
          break;
      }
      this.write(symbol, token);
      if (opensAnnotation && token < line.last && !endsAnnotation(symbols[token + 1] as string)) {
        this.write("(", token + 1);
        annotationDepth = depth;
      }
    }
    if (annotationDepth >= 0) this.write(")", line.last);
    // Where a statement cannot end, the grammar skips the line break, but not a semicolon.
    const isOpen = keyword === "@" || this.previous === ":" || this.previous === ";";
    this.append(isOpen ? "\n" : ";\n", line.last);
    return this;
  }

  private startsWith(token: number, word: string, next: string): boolean {
    return this.tokens.symbols[token + 1] === next && this.tokens.source(token) === word;
  }

  /** In `return *[1], 2` and `a[*(b)]` the grammar takes only a name after the star. */
  private unpacksDisplay(token: number, lineStart: number): boolean {
    const { symbols } = this.tokens;
    const previous = token === lineStart ? "" : (symbols[token - 1] as string);
    const next = symbols[token + 1];
    if (OPERAND_ENDS.has(previous) || previous === "except") return false;
    return next === "(" || next === "[" || next === "{" || next === LITERAL;
  }

  private write(symbol: string, token: number): void {
    if (wouldFuse(this.previous, symbol)) this.append(" ", token);
    this.append(symbol, token);
    this.previous = symbol;
  }

  private append(text: string, token: number): void {
    this.text += text;
    for (let i = 0; i < text.length; i++) this.tokenAt.push(token);
  }
}

/** Whether two symbols need a space to stay two tokens, as in `not x`, `0 .x` or `* *`. */
function wouldFuse(left: string, right: string): boolean {
  if (left === "") return false;
  if (left === LITERAL || right === LITERAL) {
    if (left.startsWith(".") || right.startsWith(".")) return true;
  }
  const group = groupOf(left);
  return group !== "bracket" && group === groupOf(right);
}

function groupOf(symbol: string): "word" | "bracket" | "operator" {
  const code = symbol.charCodeAt(0);
  if (code === 48 || (code >= 97 && code <= 122) || (code >= 65 && code <= 90)) return "word";
  return code === 40 || code === 41 || code === 44 || code === 91 || code === 93
    ? "bracket"
    : "operator";
}

function endsAnnotation(symbol: string): boolean {
  return symbol.length === 1 && ",=:;)]".includes(symbol);
}
