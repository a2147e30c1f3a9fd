/** The calls that a user would write to a function, made from its parameters' names. */
import type { PublishedParameter } from "../../../types/published/api";
import { forFunction, forParameter, isLeftOut, type Samples } from "./samples";

export type CallParameter = Omit<PublishedParameter, "annotation">;

/**
 * What a call may show. Any can show a wrong result; a `plain` one, on Python values, also a narrow
 * input; and only a `typed` one a vague result, since its arguments state their dtype and rank.
 */
export type Standing = "typed" | "plain" | "rare";

export interface SampleCall {
  /** With each sample value written out, so that it runs by itself. */
  readonly expression: string;
  /** The arguments alone, with a variable for each sample value. */
  readonly args: string;
  readonly variables: Readonly<Record<string, string>>;
  readonly standing: Standing;
}

const STANDINGS: readonly Standing[] = ["typed", "plain", "rare"];
const PLACEHOLDER = /\$(\w+)/g;

/** The first choice for every parameter, then each other choice in turn. */
function requiredLists(samples: Samples, name: string, params: readonly CallParameter[]): string[] {
  const required = params.filter(({ hasDefault, form }, at) => {
    if (form === "star") return at === 0;
    return !hasDefault && form !== "doubleStar";
  });
  const choices = required.map(({ name: param, form }) =>
    (forParameter(samples.required, name, param) ?? []).map((choice) =>
      form === "keywordOnly" ? `${param}=${choice}` : choice,
    ),
  );
  if (choices.some((each) => each.length === 0)) return [];
  const first = choices.map(([choice]) => choice ?? "");
  const others = choices.flatMap((each, at) => each.slice(1).map((c) => first.with(at, c)));
  return [first, ...others].map((list) => list.join(", "));
}

function argumentLists(
  samples: Samples,
  name: string,
  params: readonly CallParameter[],
  keywords: ReadonlySet<string>,
): string[] {
  const lists = forFunction(samples.calls, name) ?? requiredLists(samples, name, params);
  const [first] = lists;
  if (first === undefined) return [];
  const options = [...keywords]
    .flatMap((keyword) =>
      (forParameter(samples.optional, name, keyword) ?? []).map((each) => `${keyword}=${each}`),
    )
    .filter((text) => [...text.matchAll(/(\w+)=/g)].every(([, each]) => keywords.has(each ?? "")));
  return [...lists, ...options.map((option) => (first ? `${first}, ${option}` : option))];
}

function spelt(samples: Samples, name: string, list: string, standing: Standing): SampleCall {
  const part = (value: string, at: number): string => {
    const text = samples.values.get(value)?.[at];
    if (text === undefined) throw new Error(`there is no sample value called ${value}`);
    return text;
  };
  const used = [...list.matchAll(PLACEHOLDER)].map(([, value]) => value ?? "");
  const callee = name.replace(/^\w+/, samples.alias);
  return {
    expression: `${callee}(${list.replace(PLACEHOLDER, (_, value) => part(value, 0))})`,
    args: list.replace(PLACEHOLDER, "$1"),
    variables: Object.fromEntries(used.map((value) => [value, part(value, 1)])),
    standing,
  };
}

/** The most ordinary come first. Many are invalid, which the function's rule then shows. */
export function sampleCalls(
  samples: Samples,
  name: string,
  params: readonly CallParameter[],
  keywords: ReadonlySet<string>,
): SampleCall[] {
  const lists = argumentLists(samples, name, params, keywords);
  const standings = new Map<string, Standing>();
  for (const standing of STANDINGS) {
    for (const subject of forFunction(samples[standing], name) ?? []) {
      for (const list of lists) {
        const filled = list.replace(/\$x\b/g, () => subject);
        if (!standings.has(filled) && !isLeftOut(samples, name, filled))
          standings.set(filled, standing);
      }
    }
  }
  return [...standings].map(([list, standing]) => spelt(samples, name, list, standing));
}
