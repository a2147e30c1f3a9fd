/** Global modes of a library, such as its default precision, which any code may change. */
import { STUB_REALM, type Variable } from "../domain/heap";
import { UNKNOWN, type Value } from "../domain/value";
import type { Mentions } from "./api";
import type { ModuleRecord } from "./code";
import { type Context, isScript } from "./context";

export interface Switch {
  /** Its state is `UNSET` until a rule sets it. */
  readonly cell: Variable;
  /** What the code that sets it must say. Null until a rule has read it. */
  words: readonly string[] | null;
  readonly mentions: WeakMap<ModuleRecord, Mentions>;
}

const UNSET: Value = { kind: "ellipsis" };

function switchNamed(ctx: Context, name: string): Switch {
  let found = ctx.switches.get(name);
  if (!found) {
    const cell: Variable = {
      kind: "variable",
      state: UNSET,
      born: 0,
      // No run owns it, so what a run stores is undone when that ends.
      realm: STUB_REALM - 1,
      owner: { dead: false },
      rebound: false,
      exposed: false,
      volatile: false,
    };
    found = { cell, words: null, mentions: new WeakMap() };
    ctx.switches.set(name, found);
  }
  return found;
}

/** Undefined while it certainly has its default. */
export function positionOf(ctx: Context, { cell, words, mentions }: Switch): Value | undefined {
  const state = cell.state ?? UNSET;
  if (!words?.length) return state === UNSET ? undefined : state.kind === "union" ? UNKNOWN : state;
  const { module } = ctx.run;
  let found = mentions.get(module);
  if (!found) {
    found = (module.file && ctx.host.mentions?.(module.file, words)) || "nowhere";
    mentions.set(module, found);
  }
  if (found === "nowhere" && state === UNSET) return undefined;
  const isCertain = found !== "elsewhere" && isScript(ctx) && state.kind !== "union";
  return isCertain && state !== UNSET ? state : UNKNOWN;
}

/** What tells one position from another. */
export function positionKey(position: Value | undefined): string | undefined {
  return position && `${position.kind} ${"value" in position ? position.value : ""}`;
}

export function readSwitch(
  ctx: Context,
  name: string,
  words: readonly string[],
): Value | undefined {
  const found = switchNamed(ctx, name);
  // The rule under way was looked up in the memo without it.
  if (found.words === null) ctx.effects++;
  found.words ??= words;
  return positionOf(ctx, found);
}

export function setSwitch(ctx: Context, name: string, value: Value): void {
  ctx.effects++;
  ctx.heap.write(switchNamed(ctx, name).cell, value);
}
