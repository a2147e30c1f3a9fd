/** The witness calls of one signature: a base call, and others that each change one argument. */
import type { Bench, Outcome, TrialArgument } from "../../../infer/queries/trial";
import type { Expr, FunctionDef, Parameter } from "../../../syntax/tree";
import { expand, type Type } from "../../../types/type";
import type { Documentation } from "./documentation";
import type { Instances } from "./instances";
import { ANYTHING, isAxis, type Layout, type Sample, samplesOf } from "./samples";
import { isRankOpen, SHARP, Speller } from "./spelling";
import { lastName, nameOf, ownParameters, type Subject } from "./subjects";

export interface Choices {
  readonly param: Parameter;
  readonly type: Type;
  readonly samples: readonly Sample[];
}

export interface Call {
  readonly values: ReadonlyMap<Parameter, Sample>;
  readonly layout: Layout;
  /** The parameter in which it differs from the base call. */
  readonly varied: Parameter | null;
  /** For a method, the call of the constructor, if that is not the usual one. */
  readonly instance?: Call;
}

export interface Witness extends Call {
  readonly text: string;
  readonly outcome: Outcome;
}

export const withValue = (call: Call, param: Parameter, sample: Sample): Call => ({
  values: new Map(call.values).set(param, sample),
  layout: call.layout,
  varied: param,
});

export const works = ({ outcome }: Witness): boolean =>
  outcome.ending === "returns" && !outcome.hasFault;

/** Unequal sizes show a transposition, and equal ones suit products. The last may be an image. */
const LAYOUTS: readonly Layout[] = [[3], [2, 3], [3, 3], [4, 4, 3]];
const MAX_VARIANTS = 32;

/** `Float[ArrayLike, "n"]` admits at least what `Float[Array, "n"]` does. */
function withArrayBase(annotation: Expr): Expr | null {
  if (annotation.kind !== "subscript" || annotation.index.kind !== "tuple") return null;
  const [base, ...rest] = annotation.index.items;
  if (!base || lastName(base) !== "ArrayLike") return null;
  const items = [{ ...base, kind: "name" as const, id: "Array" }, ...rest];
  return { ...annotation, index: { ...annotation.index, items } };
}

const hasOpenRank = (sample: Sample): boolean =>
  sample.kind === "array"
    ? isRankOpen(sample)
    : sample.kind === "group" && sample.items.some(hasOpenRank);

export class Calls {
  readonly choices: readonly Choices[];
  private readonly base = new Map<Parameter, Sample>();
  private readonly types = new Map<Expr | null, Type>();
  private tried: Witness[] | undefined;

  constructor(
    readonly bench: Bench,
    readonly subject: Subject,
    readonly def: FunctionDef,
    readonly doc: Documentation,
    private readonly instances: Instances | null,
  ) {
    this.choices = ownParameters(subject, def)
      .filter(({ form }) => form !== "doubleStar")
      .map((param) => this.choicesFor(param));
    for (const { param, samples } of this.choices) {
      const isNeeded = param.form === "star" ? samples.length > 0 : param.default === null;
      if (isNeeded) this.base.set(param, samples[0] ?? { kind: "option", text: ANYTHING });
    }
  }

  get baseCall(): Call {
    return { values: this.base, layout: LAYOUTS[0] as Layout, varied: null };
  }

  /** The calls that choose this overload, with what each did. */
  get witnesses(): readonly Witness[] {
    this.tried ??= this.tryAll();
    return this.tried;
  }

  argumentsOf({ values, layout }: Call, blur = SHARP): TrialArgument[] {
    const speller = new Speller(layout, blur);
    return this.choices.flatMap(({ param }) => {
      const sample = values.get(param);
      if (!sample) return [];
      const { form, name } = param;
      const isNamed = form === "keywordOnly" || (form === "ordinary" && param.default !== null);
      const argument = { keyword: isNamed ? name : null, text: speller.spell(sample) };
      return form === "star" ? [argument, argument] : [argument];
    });
  }

  /** Runs it whether or not the signature admits it. */
  run(call: Call, blur = SHARP): Witness {
    const { callee, isBound } = this.subject;
    const args = this.argumentsOf(call, blur);
    const setup = this.instances?.setup(blur, call.instance) ?? null;
    const generic = this.instances?.generic ?? null;
    const outcome = this.bench.run({
      callee,
      setup,
      generic,
      args,
      signature: this.def,
      isBound,
      types: this.types,
    });
    return { ...call, text: this.textOf(args, setup), outcome };
  }

  /** Whether this overload takes the call, and no earlier one may. */
  isChosen(call: Call): boolean {
    const { signatures, isBound } = this.subject;
    const args = this.argumentsOf(call);
    const accepts = (def: FunctionDef): boolean | null => this.bench.accepts(def, args, isBound);
    return (
      accepts(this.def) !== false &&
      signatures.slice(0, signatures.indexOf(this.def)).every((def) => accepts(def) === false)
    );
  }

  /** Whether every overload certainly refuses the call. */
  isRefused(call: Call): boolean {
    const { signatures, isBound } = this.subject;
    const args = this.argumentsOf(call);
    return signatures.every((def) => this.bench.accepts(def, args, isBound) === false);
  }

  private textOf(args: readonly TrialArgument[], setup: readonly TrialArgument[] | null): string {
    const { callee, access } = this.subject;
    const list = (each: readonly TrialArgument[]): string =>
      each
        .map(({ keyword, text }) => (keyword ? `${keyword}=${text}` : text))
        .join(", ")
        .replace(/\b_\b/g, "...");
    if (callee.name === "__init__") return `${callee.owner}(${list(args)})`;
    if (access === "call" || access === "class") return `${nameOf(this.subject)}(${list(args)})`;
    const member = `${callee.owner}(${setup ? list(setup) : "..."}).${callee.name}`;
    return access === "property" ? member : `${member}(${list(args)})`;
  }

  private choicesFor(param: Parameter): Choices {
    const { bench, def } = this;
    const type = bench.typeOf(def, param.annotation);
    const narrower = param.annotation && withArrayBase(param.annotation);
    const sampled = narrower && expand(type).kind === "any" ? bench.typeOf(def, narrower) : type;
    this.types.set(param.annotation, sampled);
    const slot = { bench, name: param.name, doc: this.doc.parameters.get(param.name) };
    return { param, type, samples: samplesOf(slot, sampled) };
  }

  private variants(): Omit<Call, "layout">[] {
    const firstOptional = this.choices.find(({ param }) => param.default !== null)?.param;
    const reachable = this.choices.filter(
      ({ param }) => param.form !== "positionalOnly" || !param.default || param === firstOptional,
    );
    const single = reachable.flatMap(({ param, samples }) =>
      samples
        .filter((sample) => sample !== this.base.get(param))
        // A plain number for an optional parameter seldom changes the type of the result.
        .filter(
          (sample) => sample.kind !== "quantity" || param.default?.kind !== sampleKind(sample),
        )
        .map((sample) => ({ values: new Map(this.base).set(param, sample), varied: param })),
    );
    return [...this.jointVariants(), ...single].slice(0, MAX_VARIANTS);
  }

  /** Arrays of one dtype variable must change together, and a lone array converts the lists beside it. */
  private jointVariants(): Omit<Call, "layout">[] {
    const arrays = this.choices.filter(({ param }) => this.base.get(param)?.kind === "array");
    const [first] = arrays;
    if (!first || arrays.length < 2) return [];
    return first.samples.slice(1).flatMap((model) => {
      if (model.kind !== "array") return [];
      const values = new Map(this.base);
      for (const { param, samples } of arrays) {
        const twin = samples.find(
          (each) =>
            each.kind === "array" && each.dtype === model.dtype && each.isList === model.isList,
        );
        if (twin) values.set(param, twin);
      }
      return [{ values, varied: first.param }];
    });
  }

  private tryAll(): Witness[] {
    const witnesses = new Map<string, Witness>();
    const attempt = (call: Call): Witness | undefined => {
      const key = JSON.stringify([
        this.argumentsOf(call),
        this.instances?.setup(SHARP, call.instance),
      ]);
      if (!witnesses.has(key) && this.isChosen(call)) witnesses.set(key, this.run(call));
      return witnesses.get(key);
    };
    const working: Layout[] = [];
    for (const layout of LAYOUTS) {
      const ending = attempt({ ...this.baseCall, layout })?.outcome.ending;
      if (ending === "unknown") return [...witnesses.values()];
      if (ending !== "raises") working.push(layout);
    }
    const layouts = working.length > 0 ? working : LAYOUTS;
    for (const instance of this.instances?.ofOtherDTypes ?? [])
      attempt({ ...this.baseCall, layout: layouts[0] as Layout, instance });
    for (const variant of this.variants()) {
      const { varied, values } = variant;
      const sample = varied && values.get(varied);
      const isNewArray = sample && hasOpenRank(sample) && !this.base.has(varied);
      const count = isAxis(varied?.name ?? "") || isNewArray ? 2 : 1;
      for (const layout of layouts.slice(0, count)) attempt({ ...variant, layout });
    }
    return [...witnesses.values()];
  }
}

const sampleKind = ({ text }: { text: string }): Expr["kind"] =>
  text.includes(".") ? "float" : "int";
