/** Makes the calls of one target: some meant to work, and some one change from a call that did. */
import { code, oneOf, real } from "../arguments";
import {
  type Argument,
  arrayOf,
  type Call,
  hidesAnything,
  programOf,
  type Term,
  text,
} from "../calls";
import { simplerCalls } from "../shrink";
import type { Param } from "../signatures";
import type { Target } from "../targets";
import type { Case, Rule } from "./campaign";
import { quoted, TensorDraw } from "./draw";
import { HABITS, HINTS } from "./hints";
import { dtype, flag, leading, type Maker, newShape, operand, ownAxis, small } from "./makers";
import { isPassed, type Profile } from "./profile";

const HIDING_SHARE = 0.15;
const PLAIN = { form: "tensor", dtype: '"float32"' } as const;
const USUAL_DTYPES = quoted("float32 float32 float32 float32 float32 int32");
/** Optional parameters without which most calls fail. */
const USUALLY_GIVEN =
  /where:[xy]$|:(fun|inplace)$|Av\w+Pool\w+:pool_size$|GroupNormalization:groups$/;
const anything = oneOf(operand, small, real, flag, newShape, dtype, ownAxis, code('None | "a"'));

function makerFor(profile: Profile, target: Target, param: Param): Maker {
  const isFirst = param === target.params[0];
  const receiver = isFirst && target.receiver ? profile.receivers[target.receiver] : undefined;
  if (receiver) return receiver;
  const key = `${target.name}:${param.name}`;
  const hinted = [...profile.hints, ...HINTS].find(([pattern]) => pattern.test(key))?.[1];
  const { fallback, options, types } = param;
  const words = [...new Set([...options, ...(fallback?.startsWith('"') ? [fallback] : [])])];
  const option: Maker = (draw) => text(draw.pick(words));
  if (fallback === "True" || fallback === "False") return flag;
  if (hinted) return options.length > 0 ? oneOf(hinted, hinted, option) : hinted;
  if (words.length > 0 && !(isFirst && !param.optional)) return option;
  if (fallback && fallback !== "None") return /[.e]/.test(fallback) ? real : small;
  if (types.includes("bool")) return flag;
  if (types.some((name) => /^(Int|int)$/.test(name))) return small;
  if (types.some((name) => /DType/.test(name))) return dtype;
  return isFirst && param.form !== "star" ? leading : operand;
}

class CallRule implements Rule {
  readonly name: string;
  readonly turns: number;
  private readonly accepted: Call[] = [];
  private readonly makers: ReadonlyMap<Param, Maker>;

  constructor(
    private readonly profile: Profile,
    private readonly target: Target,
  ) {
    const params = target.params.filter(isPassed);
    this.name = target.name;
    this.makers = new Map(params.map((param) => [param, makerFor(profile, target, param)]));
    const isIndexing = /(Tensor|Array)\.(__getitem__|at\.[gs]et)$/.test(target.name);
    // Each of JAX's samplers takes as long to compile as ten other functions.
    const most = target.name.startsWith("jax.random.") ? 1 : 3;
    this.turns = isIndexing ? 10 : Math.min(Math.max(params.length, 1), most);
  }

  next(random: Parameters<Rule["next"]>[0]): Case {
    const draw = new TensorDraw(random, this.profile.library);
    const hasWorked = this.accepted.length > 0;
    draw.isCareful = draw.chance(hasWorked ? 0.2 : 0.75);
    const isVariation = hasWorked && !draw.isCareful && this.makers.size > 0 && draw.chance(0.65);
    let args = isVariation ? this.vary(draw, draw.pick(this.accepted)) : this.fresh(draw);
    if (hasWorked && args.length > 0 && draw.chance(HIDING_SHARE)) {
      const at = draw.int(0, args.length - 1);
      const arg = args[at] as Argument;
      args = args.with(at, { ...arg, value: draw.hidden(arg.value) });
    }
    return this.caseOf({ target: this.target, args });
  }

  private caseOf(call: Call): Case {
    return {
      program: programOf(call),
      hides: hidesAnything(call),
      simpler: () => [...simplerCalls(call, PLAIN)].map((simpler) => this.caseOf(simpler)),
      accept: () => this.accepted.push(call),
    };
  }

  private chooseTheme(draw: TensorDraw): void {
    const habits = [...this.profile.habits, ...HABITS];
    const habit = habits.find(([pattern]) => pattern.test(this.name))?.[1] ?? {};
    draw.theme = {
      shape: habit.shapes && !draw.slips(0.25) ? draw.pick(habit.shapes) : draw.shape(),
      dtype: draw.slips(0.5) ? draw.dtype() : draw.pick(habit.dtypes ?? USUAL_DTYPES),
    };
    draw.fill = habit.fill ?? "small";
    if (
      draw.library === "keras" &&
      draw.chance(/\.layers\./.test(this.name) ? 0.5 : /\.ops\./.test(this.name) ? 0.25 : 0)
    )
      draw.form = draw.pick(["input", "input", "input", "fixedInput"]);
  }

  private fresh(draw: TensorDraw): Argument[] {
    this.chooseTheme(draw);
    const params = [...this.makers.keys()];
    const optional = params.filter((param) => param.optional).length;
    const share = Math.min(0.5, draw.pick([0, 1, 1, draw.isCareful ? 0 : 2]) / (optional || 1));
    return params.flatMap((param) => {
      const isMain = param === params[0] || USUALLY_GIVEN.test(`${this.name}:${param.name}`);
      const isGiven = !param.optional || draw.chance(isMain ? 0.85 : share);
      const isSingle = /(reshape|transpose|cond|switch)$/.test(this.name);
      const counts = param.name === "rest" ? [0, 0, 0, 1] : [1, isSingle ? 1 : 2];
      const count = param.form === "star" ? draw.pick(counts) : Number(isGiven);
      return draw.several(count, () => this.argument(draw, param));
    });
  }

  private vary(draw: TensorDraw, { args }: Call): readonly Argument[] {
    const terms = args.flatMap(({ value }) => ("items" in value ? value.items : [value]));
    this.chooseTheme(draw);
    draw.theme = terms.map(arrayOf).find(Boolean) ?? draw.theme;
    const at = draw.int(0, Math.max(args.length - 1, 0));
    const old = args[at];
    const changed =
      old && draw.chance(0.55) && this.changed(draw, old.value, old.param.name === "self");
    if (old && changed) return args.with(at, { ...old, value: changed });
    const param = draw.pick([...this.makers.keys()]);
    const others = args.filter(
      (arg) => arg.param !== param || (param.form === "star" && arg !== old),
    );
    const position = (arg: Argument) => this.target.params.indexOf(arg.param);
    draw.isCareful = draw.chance(0.4);
    return [...others, this.argument(draw, param)].sort((a, b) => position(a) - position(b));
  }

  /** A tensor with another dtype, shape or form; null if the term holds none. */
  private changed(draw: TensorDraw, term: Term, keepsForm: boolean): Term | null {
    if ("items" in term && term.items.length > 0) {
      const at = draw.int(0, term.items.length - 1);
      const item = this.changed(draw, term.items[at] as Term, false);
      return item && { ...term, items: term.items.with(at, item) };
    }
    if (term.kind !== "sample") return null;
    if (!keepsForm && draw.chance(0.3)) return { ...term, form: draw.pick(draw.otherForms(term)) };
    const change = draw.chance(0.55)
      ? { dtype: draw.dtype() }
      : { shape: draw.slipped(term.shape) };
    const isKept = /^(variable|input)$/.test(term.form) || (keepsForm && term.form !== "weak");
    return { ...term, ...change, form: isKept ? term.form : "tensor" };
  }

  private argument(draw: TensorDraw, param: Param): Argument {
    const isOdd = !/^(self|subscript|pieces)$/.test(param.name) && draw.slips(0.03);
    const maker = isOdd ? anything : (this.makers.get(param) as Maker);
    return { param, value: maker(draw), byName: draw.chance(param.optional ? 0.85 : 0.05) };
  }
}

export const ruleFor = (profile: Profile, target: Target): Rule => new CallRule(profile, target);
