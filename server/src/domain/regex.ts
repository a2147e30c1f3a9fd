/** The capturing groups of a Python regular expression. */

export interface Group {
  readonly name: string | null;
  /** Whether a successful match may leave it out. */
  readonly optional: boolean;
}

interface Level {
  /** The first group that opened inside it, itself included. */
  readonly first: number;
  /** The first group inside it, itself excluded. */
  readonly inner: number;
  readonly verbose: boolean;
  /** A negative lookaround or a conditional, whose groups need not take part. */
  readonly doubtful: boolean;
  hasAlternatives: boolean;
}

const CHARACTER_SET = /\[\^?\]?(?:\\.|[^\]\\])*\]/sy;
const SKIPPED = /\\.|\(\?#[^)]*\)|\(\?P=\w+\)/sy;
const GLOBAL_FLAGS = /\(\?([aiLmsux]+)\)/y;
const OPENING = /\((?:\?(?:P<([^>]+)>|([=>]|<=)|(!|<!|\([^)]*\))|([aiLmsux]*)(?:-([imsx]+))?:))?/y;
const MAY_SKIP = /[?*]|\{0*(?:,\d*)?\}(?<!\{\})/y;
const IGNORED = /(?:\s|#[^\n]*)*/y;

/** Null if the pattern is malformed, or uses syntax that we do not know. */
export function groupsOf(pattern: string, isVerbose: boolean): Group[] | null {
  const groups: { name: string | null; optional: boolean }[] = [];
  const levels: Level[] = [];
  let level: Level = {
    first: 0,
    inner: 0,
    verbose: isVerbose,
    doubtful: false,
    hasAlternatives: false,
  };
  let at = 0;
  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at;
    const found = token.exec(pattern);
    if (found) at = token.lastIndex;
    return found;
  };
  const loosen = (from: number): void => {
    for (const group of groups.slice(from)) group.optional = true;
  };
  for (;;) {
    if (level.verbose) take(IGNORED);
    if (at >= pattern.length) break;
    if (take(SKIPPED) || take(CHARACTER_SET)) continue;
    const flags = take(GLOBAL_FLAGS)?.[1];
    const opening = flags ? null : take(OPENING);
    if (flags) level = { ...level, verbose: level.verbose || flags.includes("x") };
    else if (opening) {
      const [whole, name, , doubtful, on, off] = opening;
      if (whole === "(" && pattern[at] === "?") return null;
      const first = groups.length;
      if (whole === "(" || name) groups.push({ name: name ?? null, optional: false });
      levels.push(level);
      const verbose = (level.verbose || !!on?.includes("x")) && !off?.includes("x");
      level = {
        first,
        inner: groups.length,
        verbose,
        doubtful: !!doubtful,
        hasAlternatives: false,
      };
    } else if (pattern[at] === ")") {
      const closed = level;
      const outer = levels.pop();
      if (!outer) return null;
      level = outer;
      at++;
      if (closed.hasAlternatives || closed.doubtful) loosen(closed.inner);
      // A comment may stand between a group and its quantifier.
      do if (level.verbose) take(IGNORED);
      while (pattern.startsWith("(?#", at) && take(SKIPPED));
      if (take(MAY_SKIP)) loosen(closed.first);
    } else if (pattern[at] === "[" || pattern[at] === "\\") return null;
    else level.hasAlternatives = pattern[at++] === "|" || level.hasAlternatives;
  }
  if (level.hasAlternatives) loosen(0);
  return levels.length === 0 ? groups : null;
}
