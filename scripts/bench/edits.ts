/** Seeded edits, each of one function's body. */
import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { initParser, parse } from "../../server/src/syntax/parser";
import { type AnyNode, forEachChild } from "../../server/src/syntax/walk";

const SEED = 1;

/** Where each function's last statement starts, if that is first on its line. */
function placesIn(text: string): number[] {
  const places: number[] = [];
  const visit = (node: AnyNode): void => {
    const start = node.kind === "function" ? node.body.at(-1)?.start : undefined;
    if (start !== undefined && /^[ \t]+$/.test(indentBefore(text, start))) places.push(start);
    forEachChild(node, visit);
  };
  visit(parse(text));
  return places;
}

function indentBefore(text: string, offset: number): string {
  return text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
}

/** Every function is as likely as any other. An edit adds a statement, so later lines move. */
export async function seededEdits(
  files: readonly string[],
  count: number,
): Promise<(() => void)[]> {
  await initParser();
  const functions = files.flatMap((file) =>
    placesIn(readFileSync(file, "utf8")).map((_, nth) => ({ file, nth })),
  );
  const choice = fc.noBias(fc.nat(functions.length - 1));
  return fc.sample(choice, { seed: SEED, numRuns: count }).map((chosen, edit) => () => {
    const { file, nth } = functions[chosen] as (typeof functions)[number];
    const text = readFileSync(file, "utf8");
    const at = placesIn(text)[nth] as number;
    const added = `edited_${edit} = ${edit}\n${indentBefore(text, at)}`;
    writeFileSync(file, text.slice(0, at) + added + text.slice(at));
  });
}
