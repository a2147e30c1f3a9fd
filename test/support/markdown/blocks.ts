/** Finds the Python blocks of a Markdown feature test. */

export interface Source {
  /** The module's path, for a `file=` block. */
  readonly name?: string;
  readonly code: string;
  /** The line of the opening fence, so that line N of the code is line `fence + N` of the page. */
  readonly fence: number;
}

export interface Block extends Source {
  readonly page: string;
  readonly heading: string;
  readonly modules: readonly Source[];
  readonly numpyVersion?: string;
  readonly environment?: string;
  readonly runs: boolean;
}

const OPTION = /^(?:norun|env=frameworks|numpy=\d+\.\d+|file=(?:\w+\/)*\w+\.pyi?)$/;

export function parseBlocks(page: string, markdown: string): Block[] {
  const lines = markdown.split(/\r?\n/);
  const blocks: Block[] = [];
  let heading = "";
  let modules: Source[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    heading = /^#+ (.*)/.exec(line)?.[1] ?? heading;
    const [, indent = "", ticks, info = ""] = /^( *)(`{3,})([^`]*)$/.exec(line) ?? [];
    if (!ticks) continue;

    const fence = index + 1;
    const fail = (message: string) => new Error(`${page}:${fence}: ${message}`);
    index = lines.findIndex((text, at) => at >= fence && text.trim() === ticks);
    if (index < 0) throw fail("this fence is never closed");
    const [language = "", ...options] = info.trim().split(/\s+/);
    if (language !== "python") {
      if (/^py/i.test(language)) throw fail(`write \`python\`, not \`${language}\``);
      continue;
    }
    const unknown = options.find((option) => !OPTION.test(option));
    if (unknown)
      throw fail(`\`${unknown}\` is not one of norun, numpy=X.Y, env=frameworks and file=NAME.py`);

    const value = (key: string) => options.find((o) => o.startsWith(key))?.slice(key.length);
    const body = lines.slice(fence, index).map((text) => `${text.slice(indent.length)}\n`);
    const source = { code: body.join(""), fence };
    const name = value("file=");
    if (name) {
      if (options.length > 1) throw fail("other options belong on the block that uses this file");
      modules.push({ ...source, name });
    } else {
      const runs = !options.includes("norun");
      const target = { numpyVersion: value("numpy="), environment: value("env=") };
      blocks.push({ ...source, page, heading, modules, ...target, runs });
      modules = [];
    }
  }
  if (modules[0]) throw new Error(`${page}:${modules[0].fence}: no plain block follows this file`);
  return blocks;
}
