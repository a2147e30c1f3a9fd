/** A class that a stub declares as an alias, which type checkers refuse in `isinstance`. */
import { basename, dirname } from "node:path";
import type { Stmt } from "../../../syntax/tree";
import { replace, textOf } from "../../fixes/edits";
import { isPublicName } from "../library-api";
import { declaredBy } from "./declarations";
import { aliasedBy, formOf, membersOf, placeIn } from "./form";
import { isScalarName, lineageOf } from "./hierarchy";
import type { Fault, Subject } from "./subject";

/** Whether `isinstance` takes it when the program runs. */
function isRealClass({ source, module }: Subject, name: string): boolean {
  const { path } = module.file;
  // NumPy's own scalar classes are compiled.
  if (basename(path) === "__init__.pyi" && /^numpy(-stubs)?$/.test(basename(dirname(path))))
    return isScalarName(`numpy.${name}`);
  const found = source?.member(name);
  if (!source || !found || (found.kind === "declared" && found.stmt.kind === "typeAlias"))
    return false;
  const form = formOf({ kind: "name", id: name, start: 0, end: 0 }, placeIn(source));
  if (form.kind !== "named" || form.args.length > 0) return false;
  if (!form.declared) return isScalarName(form.name);
  return !lineageOf(form).some((base) => /^typing\.(TypedDict|Protocol)$/.test(base.name));
}

function faultOf(subject: Subject, stmt: Stmt): Fault | undefined {
  const { module } = subject;
  const value = aliasedBy(stmt);
  const name = declaredBy(stmt)[0]?.name;
  if (!value || !name || !isPublicName(name) || !isRealClass(subject, name)) return undefined;
  const form = formOf(value, placeIn(module));
  const isSubscripted = membersOf(form).some(
    (each) => each.kind === "named" && each.args.length > 0,
  );
  if (!isSubscripted && stmt.kind !== "typeAlias") return undefined;
  const isMechanical =
    form.kind === "named" &&
    value.kind !== "str" &&
    !(stmt.kind === "typeAlias" && stmt.typeParams.length > 0);
  const text = `class ${name}(${textOf(module.file, value)}): ...`;
  return {
    rule: "scalar-alias",
    span: stmt,
    message: `\`${name}\` is a class, but as an alias it is refused in \`isinstance(x, ${name})\``,
    help: "declare it as a class",
    remedy: isMechanical
      ? { title: `Declare \`${name}\` as a class`, edits: [replace(stmt, text)] }
      : undefined,
  };
}

export function classAliases(subject: Subject): Fault[] {
  if (!subject.isStub) return [];
  return subject.module.statements.flatMap(({ stmt }) => faultOf(subject, stmt) ?? []);
}
