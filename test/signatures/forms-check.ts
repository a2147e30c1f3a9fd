import { join } from "node:path";
import { expect } from "vitest";
import { diagnose } from "../../server/src/features/diagnostics";
import { fixesFor } from "../../server/src/features/fixes";
import { applyEdits } from "../../server/src/features/fixes/edits";
import { initParser } from "../../server/src/syntax/parser";
import { Workspace } from "../../server/src/workspace/workspace";
import { scratchProject } from "../workspace/scratch";

await initParser();

export const IMPORTS = `import sys
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Generic, List, Literal, Optional, Protocol, TypeAlias
from typing import SupportsIndex, TypeVar, overload
import numpy as np
import numpy.typing as npt
from jaxtyping import Array, Float
from numpy.typing import ArrayLike, NDArray
`;

/** One workspace serves all, so that the bundled stubs are loaded once. */
const workspace = new Workspace({ roots: [], variables: {} });

export function opened(path) {
  const project = workspace.projectOf(path);
  const file = workspace.sources.get(path);
  const { findings, internalErrors, dependencies } = diagnose(project, file);
  expect(internalErrors).toEqual([]);
  return { project, file, findings, dependencies };
}

/** The first of the files, in a project that has them all. */
export function linted(files) {
  const root = scratchProject({ ".git/HEAD": "", ...files });
  workspace.reload();
  return opened(join(root, Object.keys(files)[0]));
}

export const lineOf = ({ file, start }) => file.text.slice(0, start).split("\n").length;

export const markedLines = (text) =>
  text.split("\n").flatMap((line, at) => (line.includes("# defect") ? at + 1 : []));

/** The first file has one finding of the rule on each line marked `# defect`, and no other. */
export function check(rule, files) {
  const { file, findings } = linted(files);
  const lines = file.text.split("\n");
  expect(findings.map((each) => [each.rule, lines[lineOf(each) - 1]])).toEqual(
    markedLines(file.text).map((line) => [rule, lines[line - 1]]),
  );
  return findings;
}

/** The text after the preferred fix of the first finding; null if there is none. */
export function fixed({ project, file, findings }) {
  const fix = fixesFor(project, file, findings[0], findings).find((each) => each.isPreferred);
  return fix ? applyEdits(file.text, fix.edits) : null;
}
