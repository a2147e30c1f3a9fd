/** A name that a stub fails to re-export, which its `__getattr__` then leaves untyped in silence. */
import { basename, dirname } from "node:path";
import { descendants } from "../../../syntax/walk";
import { insert } from "../../fixes/edits";
import { listedNames } from "../library-api";
import type { Declaration, Declarations } from "./declarations";
import type { Fault, Subject } from "./subject";

/** What comes from these is imported for annotations, even where none is left that uses it. */
const FOR_TYPING =
  /^(typing|typing_extensions|_typeshed|__future__|collections\.abc|abc)$|\.typing$/;
const MAX_NAMED = 3;

const isReexport = ({ imported }: Declaration): boolean =>
  imported !== undefined && imported.alias === imported.name;

function packageName({ file }: Declarations): string | undefined {
  return /^__init__\./.test(basename(file.path)) ? basename(dirname(file.path)) : undefined;
}

/** The imports that the code says are for its users. */
function exportsOf(source: Declarations): string[] {
  const listed = listedNames(source.file.tree.body);
  return [...source.names.values()]
    .flat()
    .filter((each) => each.imported && (listed ? listed.includes(each.name) : isReexport(each)))
    .map(({ name }) => name);
}

/** The names that annotations use, quoted ones included. */
function usedNames({ file }: Declarations): Set<string> {
  return new Set(
    descendants(file.tree).flatMap((node) => {
      if (node.kind === "str") return node.value?.match(/\w+/g) ?? [];
      if (node.kind === "opaque" || node.kind === "unparsed") return node.names;
      return node.kind === "name" ? node.id : [];
    }),
  );
}

function hiddenNames({ module, source }: Subject): string[] {
  const listed = listedNames(module.file.tree.body) ?? [];
  const offered = source ? exportsOf(source) : [];
  const sourceList = source && listedNames(source.file.tree.body);
  const used = usedNames(module);
  const isMeant = ({ name, stmt }: Declaration): boolean => {
    if (offered.includes(name) || sourceList?.includes(name)) return true;
    if (stmt.kind !== "importFrom" || FOR_TYPING.test(stmt.module) || sourceList) return false;
    if (source && !source.names.has(name) && !source.isOpen) return false;
    // A package's `__init__.py` imports from its own modules in order to offer what they hold.
    const own = source && packageName(source);
    return !used.has(name) || (!!own && (stmt.level === 1 || stmt.module.startsWith(`${own}.`)));
  };
  const hidden = [...module.names]
    .filter(([, all]) => all.every((each) => each.imported && !isReexport(each) && isMeant(each)))
    .map(([name]) => name);
  const missing = module.isOpen ? [] : offered.filter((name) => !module.names.has(name));
  return [...new Set([...hidden, ...missing])].filter(
    (name) => !name.startsWith("_") && !listed.includes(name),
  );
}

export function hiddenExports(subject: Subject): Fault[] {
  const { module, isStub } = subject;
  const stmt = module.names.get("__getattr__")?.[0]?.stmt;
  if (!isStub || stmt?.kind !== "function") return [];
  // One that takes only some literal names is no catch-all.
  const annotation = stmt.params[0]?.annotation;
  if (annotation && module.pathOf(annotation) !== "builtins.str") return [];
  const names = hiddenNames(subject);
  const [first] = names;
  if (first === undefined) return [];
  const { file } = module;
  const home = packageName(module)?.replace(/-stubs$/, "") ?? basename(file.path, ".pyi");
  const imports = names.flatMap((name) => module.names.get(name)?.[0]?.imported ?? []);
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  const list = names.slice(0, MAX_NAMED).map((name) => `\`${name}\``);
  const edits = imports.map(({ end, name }) => insert(end, ` as ${name}`));
  const isMechanical = imports.length === names.length && imports.every(({ alias }) => !alias);
  return [
    {
      rule: "hidden-export",
      span: stmt.name,
      message:
        `the stub does not re-export ${list.join(", ")}${more}, so \`from ${home} import ${first}\` ` +
        "silently gets the type that `__getattr__` returns",
      help: `import it as \`${first} as ${first}\`, or list it in \`__all__\``,
      related: imports.map(({ start, end }) => ({
        file,
        start,
        end,
        message: "a plain import is private in a stub",
      })),
      remedy: isMechanical ? { title: `Re-export ${list.join(", ")}${more}`, edits } : undefined,
    },
  ];
}
