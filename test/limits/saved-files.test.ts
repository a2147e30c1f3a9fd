import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { toMarkup } from "../../server/src/lsp/markdown";
import { builtChecker } from "../support/checker";
import { type Files, plainVariables, scratchProject } from "../workspace/scratch";

const CLEAN =
  "import numpy as np\ndef größe(x):\n    return x + np.zeros(4)\ngröße(np.zeros(3))  # é\n";
const notebook = (source: string) =>
  JSON.stringify({ nbformat: 4, metadata: {}, cells: [{ cell_type: "code", source }] }, null, 1);

const SAVES: Record<string, (text: string) => string | Buffer> = {
  bom: (text) => `\ufeff${text}`,
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  cr: (text) => text.replaceAll("\n", "\r"),
  "utf-16le": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "utf-16be": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

function run(files: Files, format: string) {
  const args = [builtChecker().main, "--check", "--no-cache", "--show-types", "--format", format];
  const options = { cwd: scratchProject(files), env: plainVariables() };
  return spawnSync(process.execPath, args, { ...options, encoding: "utf8" });
}

test("sources, notebooks and configurations give one result however they are saved", () => {
  const declaring = (name: string) =>
    Buffer.from(`# coding: ${name}\n${CLEAN.replace("\n    ", " ")}`, "latin1");
  const files: Files = {
    "tabs.py": CLEAN.replace("    ", "\t"),
    "form feed.py": CLEAN.replace("def", "\fdef"),
    "decomposed.py": CLEAN.replace("größe", "größe".normalize("NFD")),
    "latin-1.py": declaring("latin-1"),
    "cp1252.py": declaring("cp1252"),
    "mon dossier/été.py": CLEAN,
    "crlf-cell.ipynb": notebook(CLEAN.replaceAll("\n", "\r\n")),
    "cr-cell.ipynb": notebook(CLEAN.replaceAll("\n", "\r")),
  };
  const settings: Files = { "arraylens.toml": '[rules]\nbroadcast = "warning"\n' };
  for (const [name, save] of Object.entries(SAVES)) {
    files[`${name}/a.py`] = save(CLEAN);
    files[`${name}/b.ipynb`] = save(notebook(CLEAN));
    settings[`${name}/arraylens.toml`] = save('# é\n[rules]\nbroadcast = "warning"\n');
  }
  const { stdout, stderr } = run({ ...files, ...settings, "bad.ipynb": '{"cells": [' }, "json");
  expect(stderr).toMatch(/^arraylens: skipped bad\.ipynb: .*\n$/);
  const found = JSON.parse(stdout).diagnostics.map(
    ({ file, line, column, severity, rule }) => `${file}:${line}:${column} ${severity} ${rule}`,
  );
  const expected = Object.keys(files).map((name) => `${name}:4:1 warning broadcast`);
  expect(found.sort()).toEqual(expected.sort());
});

const CONTROLS = "\x1b[2J\u009b\u202e\u2066";
const RAW = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;

test.each(["text", "concise", "json"])("controls in names and code stay text in %s", (format) => {
  const code = `import numpy as np\nd = np.zeros(1, [("${CONTROLS}", "f4")])\nd["${CONTROLS}x"]\n`;
  const files = { [`a${CONTROLS}.py`]: code, [`b${CONTROLS}.py`]: Buffer.from([0xe9]) };
  const { stdout, stderr } = run(files, format);
  for (const output of [stdout, stderr]) {
    expect(output).toContain("\\u202e");
    expect(output).not.toMatch(RAW);
  }
});

test.each([true, false])("controls stay text in a hover (Markdown: %s)", (isMarkdown) => {
  for (const kind of ["text", "code", "figure"] as const) {
    const { value } = toMarkup([{ kind, text: `a${CONTROLS}\nb` }], isMarkdown);
    expect(value).toContain("\\u202e");
    expect(value).not.toMatch(RAW);
  }
});
