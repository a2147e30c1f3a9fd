/** Declared shapes, and matching an array's shape against one. */
import {
  addDims,
  type Dim,
  dimKey,
  floorDivideDims,
  isSymbolic,
  moduloDims,
  multiplyDims,
  subtractDims,
} from "../domain/dim";
import { Failure } from "../domain/failure";
import { broadcastShapes } from "../domain/shapes/broadcast";
import { type Shape, shapeText, sizeText, symbolicGap } from "../domain/shapes/shape";

export type SizeExpression =
  | number
  /** Another size's name, or with `isArgument` the value of a parameter. */
  | { readonly name: string; readonly isArgument?: boolean }
  | {
      readonly op: keyof typeof OPERATIONS;
      readonly left: SizeExpression;
      readonly right: SizeExpression;
    };

/** `stretches` lets the size be 1 instead, as broadcasting would. */
export type SizeSpec =
  | { readonly kind: "any" }
  | { readonly kind: "named"; readonly name: string; readonly stretches: boolean }
  | {
      readonly kind: "computed";
      readonly value: SizeExpression;
      readonly text: string;
      readonly stretches: boolean;
    }
  | {
      readonly kind: "variadic";
      readonly name: string | null;
      readonly stretches: boolean;
      /** Each of these last axes is like the one before them, as in nptyping's `3, ...`. */
      readonly repeats?: boolean;
    };

export const ANY_SIZE: SizeSpec = { kind: "any" };
export const ANY_AXES: SizeSpec = { kind: "variadic", name: null, stretches: false };
export const fixedSize = (value: number): SizeSpec => ({
  kind: "computed",
  value,
  text: String(value),
  stretches: false,
});
export const namedSize = (name: string): SizeSpec => ({ kind: "named", name, stretches: false });

export function specText(spec: SizeSpec): string {
  if (spec.kind === "any") return "?";
  const mark = spec.stretches ? "#" : "";
  if (spec.kind === "variadic") return spec.name === null ? "..." : `*${mark}${spec.name}`;
  return mark + (spec.kind === "named" ? spec.name : spec.text);
}

/** Why a shape does not fit. Symbolic sizes that differ may still agree by accident. */
export interface Clash {
  readonly reason: string;
  readonly isCertain: boolean;
}

const ofNumbers =
  (operate: (a: number, b: number) => number) =>
  (a: Dim, b: Dim): Dim => {
    // An argument is put in as text, so `{k}**2` is -4 for a `k` of -2.
    const result = typeof a === "number" && typeof b === "number" && a >= 0 ? operate(a, b) : null;
    return Number.isSafeInteger(result) ? result : null;
  };

const OPERATIONS = {
  "+": addDims,
  "-": subtractDims,
  "*": multiplyDims,
  "//": floorDivideDims,
  "%": moduloDims,
  "**": (a: Dim, b: Dim): Dim =>
    b === 2 && isSymbolic(a) ? multiplyDims(a, a) : ofNumbers(Math.pow)(a, b),
  min: ofNumbers(Math.min),
  max: ofNumbers(Math.max),
};

interface BoundAxes {
  readonly shape: Shape;
  readonly stretches: boolean;
}

/** Replaced whole whenever a name is bound, so that an earlier state can be kept as it is. */
export interface BoundNames {
  readonly sizes: ReadonlyMap<string, Dim>;
  readonly shapes: ReadonlyMap<string, BoundAxes>;
}

const NO_NAMES: BoundNames = { sizes: new Map(), shapes: new Map() };

const axesKey = ({ shape, stretches }: BoundAxes): string =>
  `${stretches} ${shape?.map(dimKey).join(" ")}`;

/** Every name of any of the maps, with its value where they all agree. */
function agreed<T>(
  maps: readonly ReadonlyMap<string, T>[],
  keyOf: (value: T) => string,
  open: T,
): Map<string, T> {
  const entries = maps.flatMap((map) => [...map]);
  return new Map(
    entries.map(([name, value]) => {
      const isShared = maps.every((map) => {
        const other = map.get(name);
        return other !== undefined && keyOf(other) === keyOf(value);
      });
      return [name, isShared ? value : open];
    }),
  );
}

/** What the names of one call stand for. Null is a name bound to something unknown. */
export class SizeBindings {
  names = NO_NAMES;
  readonly arguments = new Map<string, Dim>();

  get sizes(): BoundNames["sizes"] {
    return this.names.sizes;
  }

  get shapes(): BoundNames["shapes"] {
    return this.names.shapes;
  }

  private bindSize(name: string, size: Dim): void {
    this.names = { ...this.names, sizes: new Map(this.sizes).set(name, size) };
  }

  private bindAxes(name: string, axes: BoundAxes): void {
    this.names = { ...this.names, shapes: new Map(this.shapes).set(name, axes) };
  }

  /** Returns a function that undoes whatever is bound from now on. */
  checkpoint(): () => void {
    const { names } = this;
    return () => {
      this.names = names;
    };
  }

  /** Keeps what holds whichever of these states is the real one. */
  settle(states: readonly BoundNames[]): void {
    const [first = this.names] = states;
    this.names = first;
    if (states.every((state) => state === first)) return;
    const sizes = states.map((state) => state.sizes);
    const shapes = states.map((state) => state.shapes);
    this.names = {
      sizes: agreed(sizes, dimKey, null),
      shapes: agreed(shapes, axesKey, { shape: null, stretches: true }),
    };
  }

  evaluate(expression: SizeExpression): Dim {
    if (typeof expression === "number") return expression;
    if ("name" in expression)
      return (expression.isArgument ? this.arguments : this.sizes).get(expression.name) ?? null;
    return OPERATIONS[expression.op](
      this.evaluate(expression.left),
      this.evaluate(expression.right),
    );
  }

  /** The names were bound by a value whose shape we do not know. */
  bindUnknown(specs: readonly SizeSpec[]): void {
    for (const spec of specs) {
      if (spec.kind === "named" && !this.sizes.has(spec.name)) this.bindSize(spec.name, null);
      if (spec.kind === "variadic" && spec.name && !this.shapes.has(spec.name)) {
        this.bindAxes(spec.name, { shape: null, stretches: spec.stretches });
      }
    }
  }

  private matchSize(size: Dim, spec: SizeSpec, axis: number): Clash | boolean {
    if (spec.kind === "any" || spec.kind === "variadic" || (spec.stretches && size === 1))
      return true;
    const wanted = spec.kind === "named" ? this.sizes.get(spec.name) : this.evaluate(spec.value);
    if (spec.kind === "named" && (wanted === undefined || wanted === null)) {
      // Whatever the name stood for, it must now be this, unless this may be a stretched 1.
      this.bindSize(spec.name, spec.stretches && typeof size !== "number" ? null : size);
      return wanted === undefined;
    }
    const name = specText(spec).replace("#", "");
    const expected = sizeText(wanted ?? null);
    const reason = `axis ${axis} is ${sizeText(size)}, ${name === expected ? `not ${name}` : `but ${name} is ${expected}`}`;
    if (typeof size === "number" && typeof wanted === "number")
      return size === wanted || { reason, isCertain: true };
    return symbolicGap(size, wanted ?? null) === null ? false : { reason, isCertain: false };
  }

  private matchAxes(
    shape: readonly Dim[],
    spec: Extract<SizeSpec, { kind: "variadic" }>,
  ): Clash | boolean {
    if (spec.name === null) return true;
    const earlier = this.shapes.get(spec.name);
    if (!earlier?.shape) {
      this.bindAxes(spec.name, {
        shape: earlier && spec.stretches ? null : shape,
        stretches: spec.stretches,
      });
      return !earlier;
    }
    const clash = {
      reason: `*${spec.name} is ${shapeText(earlier.shape)} elsewhere, not ${shapeText(shape)}`,
      isCertain: true,
    };
    const common =
      earlier.stretches || spec.stretches
        ? broadcastShapes([earlier.shape, shape], () => {})
        : earlier.shape;
    if (common instanceof Failure || common === null) return clash;
    for (const exact of [earlier.stretches ? null : earlier.shape, spec.stretches ? null : shape]) {
      const differs = (dim: Dim, axis: number): boolean =>
        typeof dim === "number" && typeof common[axis] === "number" && dim !== common[axis];
      if (exact && (exact.length !== common.length || exact.some(differs))) return clash;
    }
    this.bindAxes(spec.name, { shape: common, stretches: earlier.stretches && spec.stretches });
    return [...earlier.shape, ...shape].every((dim) => typeof dim === "number");
  }

  /** True for a certain fit, and false when it cannot be told. */
  match(shape: Shape, specs: readonly SizeSpec[]): Clash | boolean {
    const star = specs.findIndex((spec) => spec.kind === "variadic");
    if (shape === null) {
      this.bindUnknown(specs);
      return specs.length === 1 && specs[0] === ANY_AXES;
    }
    const spare = shape.length - specs.length + 1;
    if (star < 0 ? shape.length !== specs.length : spare < 0) {
      const wanted = star < 0 ? `${specs.length}-D` : `at least ${specs.length - 1}-D`;
      return { reason: `it is ${shape.length}-D, not ${wanted}`, isCertain: true };
    }
    const [last, rest] = [specs[star - 1], specs[star]];
    if (last && rest?.kind === "variadic" && rest.repeats)
      return this.match(shape, [...specs.slice(0, star), ...Array<SizeSpec>(spare).fill(last)]);
    const answers = specs.flatMap((spec, position) => {
      const axis = star >= 0 && position > star ? position + spare - 1 : position;
      return spec.kind === "variadic" ? [] : [this.matchSize(shape[axis] as Dim, spec, axis)];
    });
    if (rest?.kind === "variadic")
      answers.push(this.matchAxes(shape.slice(star, star + spare), rest));
    const clashes = answers.filter((answer) => typeof answer !== "boolean");
    return clashes.find((clash) => clash.isCertain) ?? clashes[0] ?? answers.every(Boolean);
  }

  /** The shape that the specs describe. `invent` makes the size for a name that is still free. */
  instantiate(specs: readonly SizeSpec[], invent: (name: string) => Dim): Shape {
    const dims = specs.map((spec): readonly Dim[] | null => {
      if (spec.kind === "variadic") {
        const bound = spec.name === null || spec.stretches ? undefined : this.shapes.get(spec.name);
        return bound && !bound.stretches ? bound.shape : null;
      }
      if (spec.kind === "any" || spec.stretches) return [null];
      if (spec.kind === "computed") return [this.evaluate(spec.value)];
      if ((this.sizes.get(spec.name) ?? null) === null) this.bindSize(spec.name, invent(spec.name));
      return [this.sizes.get(spec.name) ?? null];
    });
    return dims.includes(null) ? null : dims.flatMap((each) => each ?? []);
  }
}
