/** Writes a type as an annotation. */
import type { Type } from "./type";

export interface Spelling {
  /** Whether classes are written with their modules. */
  readonly isQualified?: boolean;
  /** Better names for some types: `float32` for `floating[_32Bit]`. */
  readonly nameOf?: (type: Type) => string | undefined;
}

export function print(type: Type, spelling: Spelling = {}): string {
  const known = spelling.nameOf?.(type);
  if (known) return known;
  const one = (part: Type) => print(part, spelling);
  const applied = (name: string, args: readonly Type[]) =>
    args.length > 0 ? `${name}[${args.map(one).join(", ")}]` : name;
  switch (type.kind) {
    case "any":
      return "Any";
    case "never":
      return "Never";
    case "unresolved":
      return "Unknown";
    case "variable":
      return type.name;
    case "union":
      return type.members.map(one).join(" | ");
    case "type":
      return applied("type", [type.of]);
    case "callable":
      return `Callable[..., ${one(type.result)}]`;
    case "recursive":
      return applied(type.alias.name, type.args);
    case "tuple": {
      const { items, rest, tail } = type;
      const open = rest && `tuple[${one(rest)}, ...]`;
      if (items.length + tail.length === 0) return open ?? "tuple[()]";
      return `tuple[${[...items.map(one), ...(open ? [`*${open}`] : []), ...tail.map(one)].join(", ")}]`;
    }
    case "instance": {
      const { name, fullName } = type.class;
      if (type.literal) return `Literal[${type.literal}]`;
      if (fullName === "builtins.NoneType") return "None";
      return applied(
        spelling.isQualified && !fullName.startsWith("builtins.") ? fullName : name,
        type.args,
      );
    }
  }
}
