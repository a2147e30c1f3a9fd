/** Values as people read them. */
import { type Dim, dimText } from "../domain/dim";
import { dtypeName, dtypeText } from "../domain/dtypes/describe";
import { canJoinInfos, isPlainClass, joinInfos } from "../domain/join";
import { sizeText } from "../domain/shapes/shape";
import { type ArrayInfo, casesOf, itemsOf, type Sequence, type Value } from "../domain/value";
import type { Description } from "./api";
import type { Context } from "./context";
import { classOf } from "./kinds";

/** A value cut loose from the heap. Sizes stay symbolic, as they may be named only later. */
export type Sketch =
  | { readonly kind: "array"; readonly info: ArrayInfo }
  | { readonly kind: "text"; readonly text: string }
  | {
      readonly kind: "group";
      readonly name: string;
      readonly parts: readonly Sketches[];
      readonly open: boolean;
    };

/** The alternatives, one of each kind. */
export type Sketches = readonly Sketch[];

const MAX_PARTS = 6;
const MAX_DEPTH = 3;
const MAX_ALTERNATIVES = 4;
export const UNKNOWN_SKETCH: Sketches = [{ kind: "text", text: "unknown" }];

function mergeSketches(a: Sketch, b: Sketch): Sketch | null {
  if (a.kind === "text") return b.kind === "text" && a.text === b.text ? a : null;
  if (a.kind === "array")
    return b.kind === "array" && canJoinInfos(a.info, b.info)
      ? { kind: "array", info: joinInfos(a.info, b.info) }
      : null;
  if (b.kind !== "group" || a.name !== b.name) return null;
  if (a.parts.length !== b.parts.length || a.open !== b.open) {
    return {
      ...a,
      parts: [[...a.parts, ...b.parts].reduce(joinSketches, [])],
      open: a.name === "tuple",
    };
  }
  return { ...a, parts: a.parts.map((part, at) => joinSketches(part, b.parts[at] ?? [])) };
}

export function joinSketches(a: Sketches, b: Sketches): Sketches {
  if (a === UNKNOWN_SKETCH || b === UNKNOWN_SKETCH) return UNKNOWN_SKETCH;
  const result = [...a];
  for (const sketch of b) {
    const merged = result.map((each) => mergeSketches(each, sketch));
    const at = merged.findIndex((each) => each !== null);
    if (at < 0) result.push(sketch);
    else result[at] = merged[at] as Sketch;
  }
  return result.length > MAX_ALTERNATIVES ? UNKNOWN_SKETCH : result;
}

function sketchOne(ctx: Context, value: Value, depth: number): Sketches {
  const inner = (each: Value): Sketches => sketch(ctx, each, depth + 1);
  const common = (sequence: Sequence): Sketches =>
    [...new Set(itemsOf(sequence))].map(inner).reduce(joinSketches, []);
  const text = (words: string): Sketches => [{ kind: "text", text: words }];
  switch (value.kind) {
    case "array":
      return [{ kind: "array", info: value.state }];
    case "none":
      return text("None");
    case "dtype":
      return text(value.dtype ? `dtype[${dtypeText(value.dtype)}]` : "dtype");
    case "class":
      return text(`type[${value.name}]`);
    case "module":
      return text(`module ${value.module.name}`);
    case "tuple": {
      const { items } = value.sequence;
      const name = value.cls?.name ?? "tuple";
      if (depth >= MAX_DEPTH) return text(name);
      const open = items === null || items.length > MAX_PARTS;
      return [
        { kind: "group", name, parts: open ? [common(value.sequence)] : items.map(inner), open },
      ];
    }
    case "list": {
      const sequence = depth < MAX_DEPTH ? ctx.heap.read(value) : null;
      return [
        {
          kind: "group",
          name: "list",
          parts: [sequence ? common(sequence) : UNKNOWN_SKETCH],
          open: false,
        },
      ];
    }
    default: {
      const cls = classOf(ctx, value);
      return cls ? text(cls.name) : UNKNOWN_SKETCH;
    }
  }
}

export function sketch(ctx: Context, value: Value, depth = 0): Sketches {
  return casesOf(value)
    .map((each) => sketchOne(ctx, each, depth))
    .reduce(joinSketches);
}

/** An element of an array of unknown dtype may be any Python object. */
const mayBeObject = (info: ArrayInfo): boolean => info.form !== "array" && info.dtype === null;

export function arrayText(info: ArrayInfo): string {
  if (info.form === "scalar") return info.dtype ? dtypeText(info.dtype) : "scalar";
  if (info.form === "either" && info.shape?.length === 0) {
    return `${arrayText({ ...info, form: "scalar" })} | ${arrayText({ ...info, form: "array" })}`;
  }
  const text = `${info.dtype ? dtypeText(info.dtype) : "?"}[${info.shape?.map(sizeText).join(", ") ?? "..."}]`;
  return isPlainClass(info.cls) ? text : `${info.cls.name} ${text}`;
}

export function sketchText(sketches: Sketches): string {
  const texts = sketches.map((each) => {
    if (each.kind === "text") return each.text;
    if (each.kind === "array") return arrayText(each.info);
    const parts = each.parts.map(sketchText);
    if (each.name === "list" && (parts[0] === "" || parts[0] === "unknown")) return "list";
    return `${each.name}[${parts.join(", ") || "()"}${each.open ? ", ..." : ""}]`;
  });
  return texts.sort((a, b) => Number(a === "None") - Number(b === "None")).join(" | ");
}

export function describeSketches(ctx: Context, sketches: Sketches | undefined): Description {
  const infos = (sketches ?? []).flatMap((each) => (each.kind === "array" ? [each.info] : []));
  const text = sketchText(sketches ?? UNKNOWN_SKETCH);
  if (infos.length !== sketches?.length || infos.some(mayBeObject)) return { text, array: null };
  const { dtype, shape } = infos.reduce(joinInfos);
  const size = (dim: Dim): number | string | null => (typeof dim === "number" ? dim : dimText(dim));
  return {
    text,
    array: { dtype: dtype && dtypeName(dtype, ctx.target), shape: shape?.map(size) ?? null },
  };
}

export const describeValue = (ctx: Context, value: Value): string => sketchText(sketch(ctx, value));
