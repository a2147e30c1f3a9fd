/** What a library's `_editor.pyi` says about how to present it. */
import type { Value } from "../../../domain/value";
import type { ModuleRecord } from "../../code";
import type { Context } from "../../context";
import { defaultValue, stubGlobal, stubModule } from "../../stubs";

export const packageOf = ({ name }: ModuleRecord): string => name.split(".")[0] as string;

/** The library whose arrays and dtypes serve those that have none of their own. */
export function defaultPackage(ctx: Context): string {
  const rule = defaultValue(ctx, "scalar_class");
  return rule.kind === "function" ? packageOf(rule.scope.module) : "";
}

export function editorFact(ctx: Context, library: string, name: string): Value | undefined {
  const module = stubModule(ctx, `${library}._editor`);
  return module ? stubGlobal(ctx, module, name) : undefined;
}

/** The strings of a constant: itself, its items, or its keys. */
export function stringsIn(value: Value | undefined): string[] {
  switch (value?.kind) {
    case "str":
      return value.value === null ? [] : [value.value];
    case "tuple":
      return value.sequence.items?.flatMap(stringsIn) ?? [];
    case "list":
      return value.state?.items?.flatMap(stringsIn) ?? [];
    case "dict":
    case "set":
      return [...(value.state?.entries.values() ?? [])].flatMap(({ key }) =>
        key.kind === "str" ? stringsIn(key) : [],
      );
    default:
      return [];
  }
}
