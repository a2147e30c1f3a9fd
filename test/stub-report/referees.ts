/** The two that confirm a witness: pyright for the stub, and the real library for the call. */
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withScratchFolder } from "../support/files";
import { ROOT } from "../support/paths";

export interface Observed {
  readonly raised?: string;
  /** An annotation. */
  readonly type: string;
  /** In the words of the report. */
  readonly text: string;
  readonly isNamedTuple: boolean;
  readonly isDeprecated: boolean;
}

export function runScript<T>(python: string, script: string, input: unknown = null): T {
  const output = execFileSync(python, [join(ROOT, "test", "stub-report", script)], {
    input: JSON.stringify(input),
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: "pipe",
  });
  return JSON.parse(output.trimEnd().split("\n").at(-1) ?? "");
}

export const observe = (python: string, calls: readonly string[]): Observed[] =>
  runScript(python, "observe.py", calls);

/** `accepts(x)(y)` is an error if `y` is outside the declared type of `x`. */
const PREAMBLE = `\
from typing import Any, Callable, Literal, TypeVar, assert_type, cast
import numpy as np
import numpy.linalg._linalg
import tensorflow as tf
T = TypeVar("T")
def accepts(declared: T) -> Callable[[T], None]: ...
`.split("\n");

/** pyright's errors in each expression, which has a function to itself in case it never returns. */
export function askPyright(python: string, expressions: readonly string[]): string[][] {
  const lines = [...PREAMBLE, ...expressions.map((text, at) => `def f${at}(): return ${text}`)];
  const stdout = withScratchFolder((folder) => {
    writeFileSync(join(folder, "calls.py"), lines.join("\n"));
    const pyright = join(ROOT, "node_modules", "pyright", "index.js");
    const args = [pyright, "--outputjson", "--pythonpath", python, "calls.py"];
    const options = { cwd: folder, encoding: "utf8", maxBuffer: Infinity } as const;
    return spawnSync(process.execPath, args, options).stdout;
  });
  const said = expressions.map((): string[] => []);
  for (const { severity, message, range } of JSON.parse(stdout).generalDiagnostics) {
    const entry = said[range.start.line - PREAMBLE.length];
    if (severity === "error") entry?.push(message);
  }
  return said;
}
