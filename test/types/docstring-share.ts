/** How many of a package's docstring lines that state a shape are read with that shape. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseDocstring } from "../../server/src/types/docstring";
import type { Axes } from "../../server/src/types/docstring-shapes";
import type { DocType } from "../../server/src/types/docstring-types";
import { specText } from "../../server/src/types/sizes";
import { ROOT } from "../support/paths";
import { pythonFor, sitePackagesOf } from "../support/python";

export const PACKAGES = ["scipy", "sklearn", "skimage"];
export const TARGET = 0.9;

interface Line {
  section: string;
  name: string | null;
  line: string;
  shape: string;
}

const compact = (text: string): string => text.replace(/[\s`]/g, "");

/** Axis for axis, optional ones included; `C=3` is 3. A size read as unknown is a miss. */
function isSameShape(axes: Axes, shape: string): boolean {
  const sizes = compact(shape)
    .slice(1, -1)
    .replace(/[[\]]|\w+=(?=\d)/g, "")
    .split(",")
    .filter(Boolean);
  return axes.map((spec) => compact(specText(spec))).join() === sizes.join();
}

/** A type with an alternative that was not understood checks nothing, so it is a miss too. */
const isRead = (type: DocType | undefined, { line, shape }: Line): boolean =>
  !!type &&
  compact(line).startsWith(compact(type.text).slice(0, 20)) &&
  type.alternatives.every(({ noun }) => noun !== "unknown") &&
  type.alternatives.some(({ shapes }) => shapes?.some((axes) => isSameShape(axes, shape)));

export function measurePackage(name: string): { total: number; missed: string[] } {
  const script = join(ROOT, "test", "types", "docstring_lines.py");
  const output = execFileSync(pythonFor(), [script, join(sitePackagesOf(), name)], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const found: { text: string; lines: Line[] }[] = JSON.parse(output);
  const missed = found.flatMap(({ text, lines }) => {
    const { parameters, results } = parseDocstring(text);
    const typesFor = ({ section, name }: Line) =>
      section === "Returns" ? results : [parameters.get(name ?? "")];
    return lines
      .filter((each) => !typesFor(each).some((type) => isRead(type, each)))
      .map(({ line }) => line);
  });
  return { total: found.flatMap(({ lines }) => lines).length, missed };
}
