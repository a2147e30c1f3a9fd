/** Nests logical lines by indentation, and groups the clauses of each statement. */
import { type LogicalLine, NAME, type Tokens } from "./tokens";

/** CPython refuses deeper nesting too. */
export const MAX_BLOCK_DEPTH = 100;

/** The clauses that may follow each clause within one statement. */
const FOLLOWERS: Readonly<Record<string, readonly string[] | undefined>> = {
  if: ["elif", "else"],
  elif: ["elif", "else"],
  for: ["else"],
  while: ["else"],
  try: ["except", "finally"],
  except: ["except", "else", "finally"],
  "@": ["@", "def", "class"],
};
const DEPENDENT_CLAUSES = new Set(["elif", "else", "except", "finally"]);
export const HEADERS: ReadonlySet<string> = new Set([
  ...DEPENDENT_CLAUSES,
  ..."if for while try with def class match case".split(" "),
]);

export interface Clause {
  readonly line: LogicalLine;
  /** The first token after any `async`, with `match` and `case` recognised. */
  readonly keyword: string;
  /** Empty if the body is on the same line. */
  readonly body: readonly Statement[];
  /** The last token, the body included. */
  readonly last: number;
}

/** A line of simple statements, or a compound statement with its decorators and all its clauses. */
export interface Statement {
  readonly clauses: Clause[];
  /** Its indentation or the order of its clauses is wrong. */
  misplaced: boolean;
}

export function outline(tokens: Tokens): Statement[] {
  const { lines, symbols } = tokens;
  let next = 0;

  function keywordOf(line: LogicalLine, parent: string): string {
    const symbol = symbols[line.first] as string;
    if (symbol === "async") return symbols[line.first + 1] ?? symbol;
    if (symbol !== NAME) return symbol;
    if (parent === "match") return tokens.source(line.first) === "case" ? "case" : symbol;
    return symbols[line.last] === ":" && tokens.source(line.first) === "match" ? "match" : symbol;
  }

  function block(indent: number, outer: number, parent: string, depth: number): Statement[] {
    const statements: Statement[] = [];
    for (let line = lines[next]; line && line.indent > outer; line = lines[next]) {
      next++;
      const keyword = keywordOf(line, parent);
      const inner = lines[next]?.indent ?? 0;
      const isIndented = inner > line.indent;
      const opens = symbols[line.last] === ":";
      let body: Statement[] = [];
      if (isIndented && depth < MAX_BLOCK_DEPTH) {
        body = block(inner, line.indent, keyword, depth + 1);
      } else if (isIndented && line.indent === indent) {
        const token = (lines[next] as LogicalLine).first;
        const [start, end] = [tokens.starts[token] as number, tokens.ends[token] as number];
        tokens.tooDeep.push({ start, end, of: "blocks" });
      }
      let statement = statements.at(-1);
      if (!statement || !continues(statement, keyword)) {
        const misplaced = DEPENDENT_CLAUSES.has(keyword);
        statement = { clauses: [], misplaced };
        statements.push(statement);
      } else if (!mayFollow(statement, keyword)) statement.misplaced = true;
      statement.clauses.push({ line, keyword, body, last: (lines[next - 1] as LogicalLine).last });
      if (line.indent !== indent || opens !== isIndented || opens !== body.length > 0) {
        statement.misplaced = true;
      }
      if (opens && !HEADERS.has(keyword)) statement.misplaced = true;
      if (parent === "match" && keyword !== "case") statement.misplaced = true;
    }
    for (const statement of statements) {
      const keyword = statement.clauses.at(-1)?.keyword;
      if (keyword === "@" || keyword === "try") statement.misplaced = true;
    }
    return statements;
  }

  return block(0, -1, "", 0);
}

function continues(statement: Statement, keyword: string): boolean {
  const previous = statement.clauses.at(-1)?.keyword ?? "";
  if (previous === "@") return mayFollow(statement, keyword);
  return DEPENDENT_CLAUSES.has(keyword) && (statement.misplaced || HEADERS.has(previous));
}

function mayFollow({ clauses }: Statement, keyword: string): boolean {
  const previous = clauses.at(-1)?.keyword ?? "";
  if (previous === "else") return keyword === "finally" && clauses[0]?.keyword === "try";
  return FOLLOWERS[previous]?.includes(keyword) ?? false;
}
