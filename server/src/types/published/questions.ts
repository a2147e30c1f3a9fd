/** Reads the text of a call's arguments, and of the annotations of the variables in it. */
import type { Expr } from "../../syntax/tree";
import { parseExpression, typeOf } from "./annotations";
import { argumentOf } from "./arguments";
import type { Arguments } from "./calls";
import type { Module, Modules } from "./modules";
import { standardModule } from "./modules";
import { attributeOf, type Entity, type Scope } from "./names";
import { unresolved } from "./type";

const ABBREVIATIONS = new Map([
  ["np", "numpy"],
  ["npt", "numpy.typing"],
  ["tf", "tensorflow"],
]);

export class Questions implements Scope {
  readonly module: Module = standardModule();
  private readonly parsed = new Map<string, Expr | undefined>();

  constructor(private readonly modules: Modules) {}

  lookUp(name: string): Entity {
    const standard = attributeOf({ kind: "standard", name: "typing" }, name);
    return standard.kind === "unknown"
      ? this.modules.entity(ABBREVIATIONS.get(name) ?? name)
      : standard;
  }

  private parse(text: string): Expr | undefined {
    if (!this.parsed.has(text)) this.parsed.set(text, parseExpression(text));
    return this.parsed.get(text);
  }

  /** Undefined unless the text is plain positional and keyword arguments. */
  read(text: string, variables: Readonly<Record<string, string>>): Arguments | undefined {
    const call = this.parse(`f(${text})`);
    if (
      call?.kind !== "call" ||
      call.args.some(({ form }) => form === "star" || form === "doubleStar")
    )
      return undefined;
    const lookUp = (name: string): Entity => {
      if (!Object.hasOwn(variables, name)) return this.lookUp(name);
      const annotation = this.parse(variables[name] as string);
      const type = () => (annotation ? typeOf(annotation, this) : unresolved(name));
      return { kind: "value", type, module: this.module, start: 0 };
    };
    const scope = { module: this.module, lookUp };
    return {
      positional: call.args.flatMap(({ name, value }) => (name ? [] : [argumentOf(value, scope)])),
      keywords: new Map(
        call.args.flatMap(({ name, value }) => (name ? [[name, argumentOf(value, scope)]] : [])),
      ),
    };
  }
}
