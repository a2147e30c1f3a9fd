/** Signatures as insertions into the source, with the imports that they need. */
import type { SourceFile } from "../../infer/api";
import type { FunctionDef, Stmt } from "../../syntax/tree";
import { STANDARD_MODULES } from "../../workspace/standard-library";
import { endOfParameters, parameterEdit } from "../fixes/annotation-slots";
import type { Dialect } from "../fixes/annotation-text";
import { insert, lineBreakOf, type TextEdit } from "../fixes/edits";
import { isImport, lineStartOf } from "../fixes/imports";
import { lineAround } from "../positions";
import { everyOption, type Hint } from "./hint";
import { importLines, isTypeCheckingBlock, Names, type NewImport, packageOf } from "./names";
import { spell } from "./spelling";

/** What is to be added to one function. */
export interface Signature {
  readonly def: FunctionDef;
  /** By position; null where there is an annotation already, or nothing is known. */
  readonly params: readonly (Hint | null)[];
  readonly result: Hint | null;
}

export const hintsOf = ({ params, result }: Signature): Hint[] =>
  [...params, result].filter((hint) => hint !== null);

function packageImportedBy(stmt: Stmt): string | undefined {
  if (stmt.kind === "import") return packageOf(stmt.names[0]?.name ?? "");
  return stmt.kind === "importFrom" && stmt.level === 0 ? packageOf(stmt.module) : undefined;
}

const isStandard = (name: string | undefined): boolean => STANDARD_MODULES.has(name ?? "");

function importEdits(file: SourceFile, above: readonly Stmt[], names: Names): TextEdit[] {
  const lineBreak = lineBreakOf(file);
  const endOf = (stmt: Stmt): number => lineAround(file.text, stmt.end).end;
  const { body } = file.tree;
  const endsLine = (stmt: Stmt): boolean =>
    (body[body.indexOf(stmt) + 1]?.start ?? Infinity) > endOf(stmt);
  const anchors = above.filter(endsLine);
  const imports = anchors.filter(isImport);
  const edits: TextEdit[] = [];
  const after = (stmt: Stmt, lines: readonly string[]): void => {
    if (lines.length > 0) edits.push(insert(endOf(stmt), lineBreak + lines.join(lineBreak)));
  };

  const needsGuard = names.imports.some(({ isGuarded }) => isGuarded);
  const guard = needsGuard ? [`if ${names.of("typing.TYPE_CHECKING")}:`] : [];
  const guarded = importLines(names.imports.filter(({ isGuarded }) => isGuarded));
  const block = [...guard, ...guarded.map((line) => `    ${line}`)];

  const homes = new Map<Stmt | undefined, NewImport[]>();
  for (const each of names.imports.filter(({ isGuarded }) => !isGuarded)) {
    const same = imports.find(
      (stmt) => stmt.kind === "importFrom" && !stmt.level && stmt.module === each.module,
    );
    const last = each.isMember ? same?.names?.at(-1) : undefined;
    if (last) {
      edits.push(insert(last.end, `, ${each.clause}`));
      continue;
    }
    const top = packageOf(each.module);
    const home = isStandard(top)
      ? imports.findLast((stmt) => isStandard(packageImportedBy(stmt)))
      : (imports.findLast((stmt) => packageImportedBy(stmt) === top) ?? imports.at(-1));
    homes.set(home, [...(homes.get(home) ?? []), each]);
  }
  for (const [home, added] of homes) {
    const gap = home && packageImportedBy(home) === "__future__" ? [""] : [];
    if (home) after(home, [...gap, ...importLines(added)]);
  }

  const opening = importLines(homes.get(undefined) ?? []);
  const closing = [block, names.variables].flatMap((lines) => (lines.length ? ["", ...lines] : []));
  const [first] = body;
  const isDocstring = first?.kind === "expression" && first.value.kind === "str";
  const last = anchors.findLast((stmt) => isImport(stmt) || isTypeCheckingBlock(stmt));
  if (last) after(last, closing);
  const top = last ? opening : [...opening, ...closing.slice(opening.length > 0 ? 0 : 1)];
  const code = isDocstring ? body[1] : first;
  if (top.length === 0 || !code) return edits;
  // Comments above the first statement may be a shebang or a coding line, which must stay first.
  if (isDocstring && endsLine(first)) after(first, ["", ...top]);
  else {
    const gap = isImport(code) ? ["", ""] : ["", "", ""];
    edits.push(insert(lineStartOf(file, code), [...top, ...gap].join(lineBreak)));
  }
  return edits;
}

export function sourceEdits(
  file: SourceFile,
  signatures: readonly Signature[],
  dialect: Dialect,
): TextEdit[] {
  const start = Math.min(...signatures.map(({ def }) => def.start));
  const above = file.tree.body.filter(({ end }) => end <= start);
  const names = new Names(file, above, false);
  const isLazy = above.some(
    (stmt) =>
      stmt.kind === "importFrom" &&
      stmt.module === "__future__" &&
      stmt.names?.some(({ name }) => name === "annotations"),
  );
  function annotation(hint: Hint): string {
    const before = names.guardedUses;
    const text = spell(hint, dialect, names);
    const isEarly = everyOption(hint).some((each) => each.kind === "verbatim" && each.isOwnClass);
    if (isLazy || (names.guardedUses === before && !isEarly)) return text;
    return text.includes('"') ? `'${text}'` : `"${text}"`;
  }
  const edits = signatures.flatMap(({ def, params, result }) => {
    const close = result ? endOfParameters(file, def) : undefined;
    return [
      ...def.params.flatMap((param, at) => {
        const hint = params[at];
        return hint ? parameterEdit(file, param, annotation(hint)) : [];
      }),
      ...(result && close ? [insert(close, ` -> ${annotation(result)}`)] : []),
    ];
  });
  return edits.length > 0 ? [...importEdits(file, above, names), ...edits] : [];
}
