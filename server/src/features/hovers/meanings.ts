/** Hovers on dtype strings, scalar classes and aliases such as `ArrayLike`. */
import type { DType } from "../../domain/dtype";
import { fieldsOf } from "../../domain/dtypes/builtin";
import { dtypeText } from "../../domain/dtypes/describe";
import type { SourceFile } from "../../infer/api";
import { inspectionOf, sightings } from "../../infer/queries/inspection";
import { type Meaning, meaningAt } from "../../infer/queries/meaning";
import type { Span } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import type { Project } from "../../workspace/workspace";
import { lineAround } from "../positions";
import type { Block, Hover } from "../results";
import { dtypeInWords } from "./dtype-words";

const DOTTED = /[\p{ID_Start}_][\p{ID_Continue}.]*/gu;

function blocksOf(meaning: Meaning): Block[] {
  if (meaning.kind === "dtype") {
    return [
      { kind: "code", text: dtypeText(meaning.dtype) },
      { kind: "text", text: dtypeInWords(meaning.dtype) },
    ];
  }
  const { name, definition, explanation } = meaning;
  const code: Block = { kind: "code", text: `type ${name}${definition ? ` = ${definition}` : ""}` };
  return explanation ? [code, { kind: "text", text: explanation }] : [code];
}

function isPartOf(part: DType, whole: DType): boolean {
  if (part.key === whole.key) return true;
  if (whole.kind === "void" && whole.subarray) return isPartOf(part, whole.subarray.base);
  return fieldsOf(whole)?.some(({ dtype }) => isPartOf(part, dtype)) ?? false;
}

/** Many words spell a dtype, so the string must be passed as one, or show in the call's result. */
export function dtypeStringHover(
  project: Project,
  file: SourceFile,
  path: readonly AnyNode[],
): Hover | undefined {
  const [node, parent] = [path.at(-1) as Span, path.at(-2)];
  const call = path.findLast((each) => each.kind === "call");
  const argument = call?.args.find(({ start, end }) => start <= node.start && node.end <= end);
  const isCompared = parent?.kind === "compare" && /\.dtype\b/.test(textOf(file, parent));
  if (!isCompared && (!argument || (argument.name ?? "dtype") !== "dtype")) return undefined;
  const [meaning] = project.analyzer.ask(file, meaningAt(node));
  if (meaning?.kind !== "dtype") return undefined;
  // The first item of a field is its name.
  if (parent?.kind === "tuple" && parent.items[0] === node && parent.items[1]?.kind !== "int")
    return undefined;
  if (call && !isCompared && argument?.name !== "dtype") {
    const seen = project.analyzer.ask(file, sightings([call]));
    const result = seen[0]?.dtype ?? inspectionOf(seen)?.info?.dtype;
    const isUnsized = argument?.value === node && !meaning.dtype.itemsize;
    const shows =
      result && (isUnsized ? result.kind === meaning.dtype.kind : isPartOf(meaning.dtype, result));
    if (!shows) return undefined;
  }
  return { start: node.start, end: node.end, blocks: blocksOf(meaning) };
}

const textOf = (file: SourceFile, { start, end }: Span): string => file.text.slice(start, end);

/** Annotations are not evaluated as code, so the name is put on a line of its own and asked there. */
export function typeNameHover(
  project: Project,
  file: SourceFile,
  offset: number,
  statement: Span,
): Hover | undefined {
  const line = lineAround(file.text, offset);
  const match = [...textOf(file, line).matchAll(DOTTED)].find(
    ({ index, 0: text }) =>
      line.start + index <= offset && offset <= line.start + index + text.length,
  );
  if (!match) return undefined;
  const start = line.start + match.index;
  const dot = match[0].indexOf(".", offset - start);
  const name = dot < 0 ? match[0] : match[0].slice(0, dot);
  const at = lineAround(file.text, statement.end).end;
  const isImport = /^(from|import)\b/.test(textOf(file, statement));
  const place = isImport ? at : lineAround(file.text, statement.start).start;
  const patched = file.withText(`${file.text.slice(0, place)}\n${name}\n${file.text.slice(place)}`);
  const span = { start: place + 1, end: place + 1 + name.length };
  const [meaning] = project.analyzer.ask(patched, meaningAt(span));
  if (!meaning) return undefined;
  const last = name.lastIndexOf(".") + 1;
  return { start: start + last, end: start + name.length, blocks: blocksOf(meaning) };
}
