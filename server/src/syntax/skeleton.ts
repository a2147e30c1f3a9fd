/**
 * Writes the text that tree-sitter is given for one logical line: `a = np.zeros(3)  # note` becomes
 * `x=x.x(0)`. It is short, recurs often, and avoids what the grammar refuses or misreads.
 */
import { type Clause, HEADERS } from "./outline";
import { LITERAL, type LogicalLine, NAME, type Tokens } from "./tokens";

/** What must precede a clause for it to parse alone. */
const PREAMBLES: Readonly<Record<string, string | undefined>> = {
  elif: "if x:x\n",
  else: "if x:x\n",
  except: "try:x\n",
  finally: "try:x\n",
  case: "match x:\n ",
};
const BEFORE_UNPACKING = new Set([
  "",
  ..."( [ { , ; : = += -= *= /= //= %= **= @= <<= >>= &= |= ^= return yield for in match".split(
    " ",
  ),
]);

export class Skeleton {
  text = "";
  /** For each character of `text`, the token it stands for. */
  readonly tokenAt: number[] = [];
  /** The grammar binds the star of `*a.b + c` too tightly, and refuses `*(a), b`. */
  omittedStars: Set<number> | null = null;
  private previous = "";

  constructor(
    private readonly tokens: Tokens,
    clause: Clause,
  ) {
    this.append(PREAMBLES[clause.keyword] ?? "", clause.line.first);
    this.writeLine(clause);
    this.append(clause.keyword === "@" ? "\ndef x():\n" : "\n", clause.line.last);
  }

  private writeLine({ line, keyword }: Clause): void {
    const { symbols } = this.tokens;
    const isSoft = keyword === "match" || keyword === "case";
    let inHeader = HEADERS.has(keyword);
    let declaration = keyword === "def" || keyword === "class" ? keyword : "";
    let inPattern = keyword === "case";
    let statementStart = line.first;
    let depth = 0;
    let outerBracket = "";
    // The grammar reads annotations by narrower rules than expressions, unless they are bracketed.
    let annotationDepth = -1;
    const lambdaDepths: number[] = [];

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
            inHeader = inPattern = false;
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
        case "if":
          inPattern = false;
          break;
        case "*": {
          const declares = declaration === "def" || (!!declaration && outerBracket === "[");
          const inSignature = declares && depth === 1 && annotationDepth < 0;
          if (inPattern || inLambdaHead || inSignature || !this.isUnpacking(token, line)) break;
          this.omittedStars ??= new Set();
          this.omittedStars.add(token);
          continue;
        }
      }
      this.write(symbol, token);
      if (opensAnnotation && token < line.last && !endsAnnotation(symbols[token + 1] as string)) {
        this.write("(", token + 1);
        annotationDepth = depth;
      }
    }
    if (annotationDepth >= 0) this.write(")", line.last);
  }

  private startsWith(token: number, word: string, next: string): boolean {
    return this.tokens.symbols[token + 1] === next && this.tokens.source(token) === word;
  }

  private isUnpacking(star: number, line: LogicalLine): boolean {
    const next = this.tokens.symbols[star + 1] ?? "";
    if (star === line.last || next === ":" || next === "yield") return false;
    if (next.length === 1 && ",;=)]}".includes(next)) return false;
    return !this.omittedStars?.has(star - 1) && BEFORE_UNPACKING.has(this.previous);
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
