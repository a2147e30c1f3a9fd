/** Which signatures others program against, and so deserve advice. */
import type { SourceFile } from "../../infer/api";
import type { Block, ClassDef, FunctionDef } from "../../syntax/tree";
import type { Project } from "../../workspace/workspace";

export const isStubFile = ({ path }: SourceFile): boolean => path.endsWith(".pyi");

export const isPublicName = (name: string): boolean => !/^_/.test(name) || /^__\w+__$/.test(name);

/** The statements of a block, with those under its `if` and `try` statements. */
export function flattened(block: Block): Block {
  return block.flatMap((stmt) => {
    if (stmt.kind === "if")
      return [...stmt.branches.map(({ body }) => body), stmt.orElse].flatMap(flattened);
    if (stmt.kind !== "try") return [stmt];
    return [stmt.body, ...stmt.handlers.map(({ body }) => body), stmt.orElse].flatMap(flattened);
  });
}

/** The names that `__all__` is given, or null if there is none. */
export function listedNames(block: Block): string[] | null {
  const values = flattened(block).flatMap((stmt) => {
    if (stmt.kind !== "assign" && stmt.kind !== "annotated" && stmt.kind !== "augmented") return [];
    const target = stmt.kind === "assign" ? stmt.targets[0] : stmt.target;
    return target?.kind === "name" && target.id === "__all__" ? (stmt.value ?? []) : [];
  });
  if (values.length === 0) return null;
  return values
    .flatMap((value) => (value.kind === "list" || value.kind === "tuple" ? value.items : []))
    .flatMap((item) => (item.kind === "str" ? (item.value ?? []) : []));
}

/** The public definitions from the top of the block down to `def`. */
function routeTo(block: Block, def: FunctionDef): (ClassDef | FunctionDef)[] | undefined {
  const holder = flattened(block).find(({ start, end }) => start <= def.start && def.end <= end);
  if (holder?.kind !== "class" && holder?.kind !== "function") return undefined;
  if (!isPublicName(holder.name.id)) return undefined;
  if (holder.kind === "function") return holder.start === def.start ? [holder] : undefined;
  const rest = routeTo(holder.body, def);
  return rest && [holder, ...rest];
}

/** Whether the package's `__init__` imports a name from one of its private modules. */
function isOffered(init: SourceFile | undefined, name: string): boolean {
  return flattened(init?.tree.body ?? []).some(
    (stmt) =>
      stmt.kind === "importFrom" &&
      (stmt.names?.some((each) => each.name === name) ?? stmt.module.includes("_")),
  );
}

/**
 * Whether a function is public, and in a stub or in a package that has `py.typed` or is built for
 * distribution. It never is in a script, a test, a notebook or an application.
 */
export function isLibraryApi(project: Project, file: SourceFile, def: FunctionDef): boolean {
  const isStub = isStubFile(file);
  if (!isStub && !project.layout.isLibraryModule(file.path)) return false;
  const name = routeTo(file.tree.body, def)?.[0]?.name.id;
  if (name === undefined || isStub) return name !== undefined;
  if (listedNames(file.tree.body)?.includes(name) === false) return false;
  const offering = project.layout.packageAbovePrivate(file.path);
  return offering === undefined || isOffered(project.layout.fileAt(offering), name);
}
