/** What the generator needs to know of a library, and the targets that its stubs then give. */
import type { Value } from "../../../server/src/domain/value";
import type { Context } from "../../../server/src/infer/context";
import { exportsOf } from "../../stubs/engine";
import type { Param } from "../signatures";
import { membersOf, memberTargets, signatureOf, type Target } from "../targets";
import type { Framework } from "./draw";
import type { Habits, Hint, Maker } from "./makers";

export interface Profile {
  readonly library: Framework;
  /** One line of imports, as generator_runner/tensors.py makes them. */
  readonly header: string;
  /** The submodules to call, with `.` for the top level. An alias is called under its first name. */
  readonly modules: string;
  readonly skipped: RegExp;
  /** The classes whose members are called, and how to make an instance. */
  readonly receivers: Readonly<Record<string, Maker>>;
  readonly habits: Habits;
  readonly hints: readonly Hint[];
  /** Turns a call into those that show what it made, such as a layer's output. */
  adapt(target: Target): Target[];
  /** What no single name of the stubs stands for. */
  readonly extras: readonly Target[];
}

/** These change global state, which later calls would meet. */
const STATEFUL = /\.((experimental_)?(set|enable|disable)_(?!shape|diag)\w+|clear_session)$/;
/** No call is given a place outside the process. */
const PLACE = /file|path|dir(ectory)?$|url|origin$|address/;
/** These say nothing of shapes or dtypes. */
const IDLE = /^(name|message|summarize|caching_device|variable_def|import_scope)$/;

const written = (name: string): string =>
  name.replace(/^tensorflow/, "tf").replace(/^jax\.numpy/, "jnp");
const isPlace = ({ name }: Param): boolean => PLACE.test(name);

export function targetsOf(
  ctx: Context,
  profile: Profile,
  onFault: (name: string, message: string) => void,
): Target[] {
  const targets = [...profile.extras];
  const found = new Map<string, Value[]>();
  for (const part of profile.modules.split(" ")) {
    const module = part === "." ? profile.library : `${profile.library}.${part}`;
    if (!ctx.host.stub(module)) continue;
    for (const [key, value] of exportsOf(ctx, module, onFault)) {
      const name = `${module}.${key}`;
      if (value.kind === "class" && name in profile.receivers)
        for (const [member, held] of membersOf(value))
          targets.push(...memberTargets(ctx, name, member, held));
      // Different functions may share a rule, so only those of one name are taken for aliases.
      if (found.get(key)?.includes(value)) continue;
      found.set(key, [...(found.get(key) ?? []), value]);
      const params = signatureOf(ctx, value);
      const template = `${written(name)}($*)`;
      if (params)
        targets.push({ name, template, params, isStatement: false, receiver: null, callee: value });
    }
  }
  return targets
    .filter(({ name }) => !STATEFUL.test(name) && !profile.skipped.test(name))
    .filter(({ params }) => params.every((param) => param.optional || !isPlace(param)))
    .flatMap((target) => profile.adapt(target));
}

/** Whether calls may pass it. The rest keep their places, so that positions stay right. */
export const isPassed = (param: Param): boolean =>
  param.form !== "doubleStar" && !(param.optional && (isPlace(param) || IDLE.test(param.name)));
