/** Generalised signatures such as `(n?,k),(k,m?)->(n?,m?)`: core sizes match, the rest broadcasts. */
import type { Dim } from "../dim";
import { Failure } from "../failure";
import type { RuleName } from "../rules";
import { broadcastShapes } from "./broadcast";
import { type Shape, type Suspect, shapeText, unifyDims } from "./shape";

type Cores = readonly (readonly string[])[];

const CORE_LIST = /^(\((\w+\??(,\w+\??)*)?\)(,(?=\()|$))*$/;

export function parseSignature(text: string): { inputs: Cores; outputs: Cores } | null {
  const sides = text.replaceAll(/\s/g, "").split("->");
  if (sides.length !== 2 || !sides.every((side) => CORE_LIST.test(side))) return null;
  const [inputs, outputs] = sides.map((side) =>
    [...side.matchAll(/\(([^)]*)\)/g)].map((group) => (group[1] ? group[1].split(",") : [])),
  );
  return inputs && outputs ? { inputs, outputs } : null;
}

export function applySignature(
  signature: { inputs: Cores; outputs: Cores },
  shapes: readonly Shape[],
  blame: { rule: RuleName; verb: string; exception: string },
  suspect: Suspect,
): Shape[] | Failure {
  const headline = (): string => `cannot ${blame.verb} ${shapes.map(shapeText).join(" and ")}`;
  const refuse = (why: string, sizes: number[] = []): Failure =>
    new Failure(blame.rule, blame.exception, `${headline()}: ${why}`, null, sizes);
  const sizes = new Map<string, { dim: Dim; axis: number }>();
  const dropped = new Set<string>();
  const loops: Shape[] = [];
  for (const [operand, declared] of signature.inputs.entries()) {
    const shape = shapes[operand] ?? null;
    if (shape === null) {
      loops.push(null);
      continue;
    }
    let core = declared;
    if (shape.length < core.length) {
      for (const name of core) if (name.endsWith("?")) dropped.add(name);
      core = core.filter((name) => !name.endsWith("?"));
    }
    if (shape.length < core.length) {
      return refuse(`${shapeText(shape)} must be at least ${core.length}-D`);
    }
    const split = shape.length - core.length;
    loops.push(shape.slice(0, split));
    for (const [offset, name] of core.entries()) {
      const axis = split + offset;
      const dim = shape[axis] as Dim;
      const fixed = /^\d+$/.test(name) ? { dim: Number(name), axis: -1 } : undefined;
      const earlier = sizes.get(name) ?? fixed ?? { dim: null, axis };
      const shared = unifyDims(earlier.dim, dim, (gap) => suspect(`${headline()}: ${gap}`));
      if (shared === undefined) {
        const why = fixed
          ? `axis ${axis} must have size ${name}, not ${dim}`
          : `${earlier.dim} (axis ${earlier.axis}) is not ${dim} (axis ${axis})`;
        return refuse(why, [Number(earlier.dim), Number(dim)]);
      }
      sizes.set(name, { dim: shared, axis });
    }
  }
  const loop = broadcastShapes(loops, suspect);
  if (loop instanceof Failure)
    return refuse(`over the leading axes, ${loop.message}`, [...loop.sizes]);
  const sizeOf = (name: string): Dim =>
    /^\d+$/.test(name) ? Number(name) : (sizes.get(name)?.dim ?? null);
  return signature.outputs.map(
    (core) => loop && [...loop, ...core.filter((name) => !dropped.has(name)).map(sizeOf)],
  );
}
