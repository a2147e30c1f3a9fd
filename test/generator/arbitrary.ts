/** A fast-check arbitrary of calls, which learns from the calls that NumPy has accepted. */
import fc from "fast-check";
import { drawArgument } from "./arguments";
import { type Argument, arrayOf, type Call, type Form, type Term, text } from "./calls";
import { Draw, RECORD_DTYPES, TEXT_DTYPES, TIME_DTYPES } from "./draw";
import type { Experience } from "./experience";
import { simplerCalls } from "./shrink";
import type { Param } from "./signatures";
import type { Target } from "./targets";

const HIDING_SHARE = 0.2;
const FORMS: Readonly<Record<string, Form>> = {
  matrix: "matrix",
  MaskedArray: "masked",
  recarray: "record",
};
/** Rules that refuse most dtypes would otherwise seldom get past their first check. */
const FAVOURED_DTYPES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/\.(strings|char|str_|bytes_)\./, TEXT_DTYPES],
  [/datetime|busday|isnat/, TIME_DTYPES],
  [/bit|shift(__)?$|invert|gcd|lcm|bincount|__[ri]?(and|x?or)__/, ['"i8"', '"u1"', '"i4"', '"?"']],
  [/\.(rec|void)\.|dtype.__getitem__/, RECORD_DTYPES],
];
const UFUNCS =
  "add add multiply subtract divide maximum minimum logical_and logical_or bitwise_and power " +
  "equal less floor_divide hypot logaddexp gcd fmax ldexp divmod negative sqrt matmul";

export class CallArbitrary extends fc.Arbitrary<Call> {
  /** The targets that the next calls are for, last first. */
  queue: Target[] = [];

  constructor(
    private readonly targets: ReadonlyMap<string, Target>,
    private readonly experience: Experience,
    private readonly isLegacy: boolean,
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<Call> {
    const target = this.queue.pop() as Target;
    const draw = new Draw(random, this.experience.pool, this.isLegacy);
    const accepted = this.experience.accepted.get(target) ?? [];
    const isVariation = accepted.length > 0 && target.params.length > 1 && draw.chance(0.5);
    let call = isVariation ? this.vary(draw, draw.pick(accepted)) : this.fresh(draw, target);
    if (draw.chance(HIDING_SHARE) && call.args.length > 0) {
      const at = draw.int(0, call.args.length - 1);
      const arg = call.args[at] as Argument;
      call = { target, args: call.args.with(at, { ...arg, value: draw.hidden(arg.value) }) };
    }
    return new fc.Value(call, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Call {
    return typeof value === "object" && value !== null && "target" in value;
  }

  shrink(call: Call): fc.Stream<fc.Value<Call>> {
    return fc.stream(simplerCalls(call)).map((simpler) => new fc.Value(simpler, undefined));
  }

  private fresh(draw: Draw, target: Target): Call {
    const favoured = FAVOURED_DTYPES.find(([pattern]) => pattern.test(target.name))?.[1];
    const dtype = favoured && draw.chance(0.6) ? draw.pick(favoured) : draw.dtype();
    const shape = draw.shape();
    const isSquare = target.name.includes(".linalg.") && draw.chance(0.4);
    const side = draw.size();
    draw.theme = { shape: isSquare ? [...shape.slice(2), side, side] : shape, dtype };
    const optional = target.params.filter((param) => param.optional).length;
    const share = Math.min(0.5, draw.pick([0, 1, 1, 2]) / Math.max(optional, 1));
    const args: Argument[] = [];
    for (const param of target.params) {
      const isMain = args.length === 0 && param === target.params[0];
      const isGiven = !param.optional || draw.chance(isMain ? 0.8 : share);
      const count = param.form === "star" ? draw.pick([0, 1, 1, 2, 2, 2, 3]) : Number(isGiven);
      for (let made = 0; made < count && param.form !== "doubleStar"; made++)
        args.push(this.argument(draw, target, param, args.length === 0));
    }
    return { target, args };
  }

  /** A call that worked, with one argument added or changed: valid, or nearly so. */
  private vary(draw: Draw, { target, args }: Call): Call {
    const arrays = args.flatMap(({ value }) => ("items" in value ? value.items : [value]));
    draw.theme = arrays.map(arrayOf).find(Boolean) ?? { shape: draw.shape(), dtype: draw.dtype() };
    const at = draw.int(0, Math.max(args.length - 1, 0));
    const old = args[at];
    if (old?.value.kind === "sample" && draw.chance(0.5)) {
      const change = draw.chance(0.6) ? { dtype: draw.dtype() } : { shape: draw.relatedShape() };
      const value = { ...old.value, ...change };
      const form = value.form === "literal" || value.form === "scalar" ? "array" : value.form;
      if (form === value.form || !(at === 0 && target.receiver))
        return { target, args: args.with(at, { ...old, value: { ...value, form } }) };
    }
    const param = draw.pick(target.params.filter(({ form }) => form !== "doubleStar"));
    const others = args.filter(
      (arg) => arg.param !== param || (param.form === "star" && arg !== old),
    );
    const position = (arg: Argument) => target.params.indexOf(arg.param);
    const added = this.argument(
      draw,
      target,
      param,
      param === target.params[0] && !others.some((arg) => arg.param === param),
    );
    return { target, args: [...others, added].sort((a, b) => position(a) - position(b)) };
  }

  private argument(draw: Draw, target: Target, param: Param, isFirst: boolean): Argument {
    const value =
      target.receiver && param === target.params[0]
        ? this.receiver(draw, target.receiver)
        : drawArgument(draw, param, target, isFirst);
    return { param, value, byName: draw.chance(param.optional ? 0.75 : 0.03) };
  }

  private receiver(draw: Draw, owner: string): Term {
    const name = owner.split(".").at(-1) as string;
    const { shape, dtype } = draw.theme;
    const made = this.experience.pool.objects.get(name) ?? [];
    const form = FORMS[name];
    if (name === "ndarray") {
      if (made.length > 0 && draw.chance(0.2)) {
        const result = draw.pick(made);
        draw.theme = result.like ?? draw.theme;
        return result;
      }
      const array = draw.arrayLike(shape, dtype);
      return array.form === "list" || array.form === "scalar" ? { ...array, form: "array" } : array;
    }
    if (name === "generic") {
      draw.theme = { shape: [], dtype: dtype === '"O"' || dtype === '"T"' ? '"f8"' : dtype };
      return { ...draw.plain([], draw.theme.dtype), form: "scalar" };
    }
    if (form) {
      draw.theme = {
        shape: form === "matrix" ? [draw.size(), draw.size()] : shape,
        dtype: form === "record" ? draw.pick(RECORD_DTYPES) : dtype,
      };
      return { ...draw.arrayLike(draw.theme.shape, draw.theme.dtype), form };
    }
    if (name === "Generator") return text("np.random.default_rng(0)");
    if (name === "RandomState") return text("np.random.RandomState(0)");
    if (name === "dtype") return text(`np.dtype(${dtype})`);
    if (name === "ufunc") return text(`np.${draw.pick(UFUNCS.split(" "))}`);
    if (name === "flatiter")
      return text(`sample((${shape.map((n) => `${n},`).join(" ")}), ${dtype}).flat`);
    if (made.length > 0) return draw.pick(made);
    const maker = this.targets.get(owner);
    if (!maker) return text(`${owner.replace(/^numpy/, "np")}()`);
    return { kind: "result", call: this.fresh(draw, maker), suffix: "", depth: 1, like: null };
  }
}
