/** The public members of a value, for completion. */
import { casesOf, type Value } from "../domain/value";
import type { Member } from "./api";
import type { Context } from "./context";
import { classOf } from "./kinds";
import { moduleMember } from "./modules";
import { stubExports } from "./stubs";

function kindOf(value: Value | undefined, callable: "function" | "method"): Member["kind"] {
  if (value?.kind === "class" || value?.kind === "module" || value?.kind === "property")
    return value.kind;
  const isCallable = value?.kind === "instance" && value.cls.state.entries.has("__call__");
  return isCallable || ["function", "native", "descriptor"].includes(value?.kind ?? "")
    ? callable
    : "value";
}

function namedValues(ctx: Context, value: Value): [string, Value | undefined][] {
  if (value.kind === "module") {
    const { module } = value;
    if (module.project) moduleMember(ctx, module, "__name__");
    const names = module.project ? [...module.scope.variables.keys()] : stubExports(ctx, module);
    return names.map((name) => [name, moduleMember(ctx, module, name)]);
  }
  const cls = value.kind === "class" ? value : classOf(ctx, value);
  const tables = [
    ...(value.kind === "instance" && value.state ? [value.state] : []),
    ...(cls?.mro.map((each) => each.state) ?? []),
  ];
  return tables.flatMap((table) =>
    [...table.entries].map(([name, entry]): [string, Value] => [name, entry.value]),
  );
}

export function membersOf(ctx: Context, value: Value): Member[] {
  const members = new Map<string, Member | null>();
  for (const each of casesOf(value)) {
    for (const [name, member] of namedValues(ctx, each)) {
      if (name.startsWith("_") || members.has(name)) continue;
      const kind = kindOf(member, each.kind === "module" ? "function" : "method");
      members.set(name, member?.kind === "retired" ? null : { name, kind });
    }
  }
  return [...members.values()].filter((member) => member !== null);
}
