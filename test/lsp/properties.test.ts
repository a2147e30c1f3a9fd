import fc from "fast-check";
import { expect, test } from "vitest";
import type { Position } from "vscode-languageserver";
import { PULLING } from "./clients";
import { type Editor, startEditor } from "./editor";
import { cellUri, openNotebook } from "./notebook";
import { applySplice, CELLS, fraction, isPlace, LIBRARY, splice } from "./random-edits";

const ENCODINGS = ["utf-16", "utf-8", "utf-32"];
const TIMEOUT_MS = Number(process.env.EDIT_RUNS) ? 0 : 120_000;

/** For a longer search: `EDIT_SEED=5 EDIT_RUNS=500 npx vitest run test/lsp/properties`. */
function runs(encoding: string) {
  const seed = Number(process.env.EDIT_SEED ?? 1) * 10 + ENCODINGS.indexOf(encoding);
  return { seed, numRuns: Number(process.env.EDIT_RUNS ?? 15) };
}

function start(encoding: string): Promise<Editor> {
  return startEditor(
    {},
    { capabilities: { ...PULLING, general: { positionEncodings: [encoding] } } },
  );
}

/** With the scratch folder taken out, so that two servers can be compared. */
async function diagnosticsOf(editor: Editor, names: readonly string[]): Promise<unknown[][]> {
  const pulled = await Promise.all(names.map((name) => editor.pull(name)));
  return JSON.parse(
    JSON.stringify(pulled)
      .replaceAll(editor.uri(""), "")
      .replace(/\/fresh\d+/g, ""),
  );
}

let folders = 0;

/** The server remembers earlier versions of a path, so a fresh open takes a new one. */
function freshFolder(): string {
  return `fresh${++folders}/`;
}

function open(editor: Editor, name: string, text: string): void {
  editor.send("textDocument/didOpen", { textDocument: editor.item(name, text) });
}

function close(editor: Editor, name: string): void {
  editor.send("textDocument/didClose", { textDocument: editor.document(name) });
}

const batch = fc.array(splice, { minLength: 1, maxLength: 3 });

test.each(ENCODINGS)(
  "%s: edited files give the diagnostics of a fresh open",
  async (encoding) => {
    const [edited, fresh] = [await start(encoding), await start(encoding)];
    const names = ["main.py", "lib.py"];
    const step = fc.tuple(fc.constantFrom("main.py", "main.py", "lib.py"), batch);
    let compared = 0;
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 2, maxLength: 6 }),
      async (steps) => {
        const texts = { "main.py": CELLS.join(""), "lib.py": LIBRARY };
        for (const name of names) open(edited, name, texts[name]);
        await diagnosticsOf(edited, names);
        for (const [name, splices] of steps) {
          const contentChanges = splices.map((each) => {
            const { change, after } = applySplice(texts[name], each, encoding);
            texts[name] = after;
            return change;
          });
          edited.send("textDocument/didChange", {
            textDocument: edited.document(name),
            contentChanges,
          });
          const folder = freshFolder();
          const copies = names.map((each) => folder + each);
          for (const each of names) open(fresh, folder + each, texts[each]);
          const expected = await diagnosticsOf(fresh, copies);
          for (const each of copies) close(fresh, each);
          expect(await diagnosticsOf(edited, names)).toEqual(expected);
          compared += expected.flat().length;
        }
      },
    );
    await fc.assert(property, runs(encoding));
    expect(compared).toBeGreaterThan(runs(encoding).numRuns);
    expect([...edited.messages, ...fresh.messages]).toEqual([]);
  },
  TIMEOUT_MS,
);

test.each(ENCODINGS)(
  "%s: an edited notebook gives the diagnostics of a fresh open",
  async (encoding) => {
    const [edited, fresh] = [await start(encoding), await start(encoding)];
    for (const editor of [edited, fresh]) open(editor, "lib.py", LIBRARY);
    const step = fc.record({
      kind: fc.constantFrom("edit", "edit", "edit", "insert", "remove", "move"),
      at: fraction,
      splices: batch,
      text: fc.constantFrom("", "!ls 😀", "%%time\né = é.T", ...CELLS),
    });
    let compared = 0;
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 2, maxLength: 6 }),
      async (steps) => {
        const cells = CELLS.map((text, id) => ({ text, uri: cellUri("n.ipynb", id) }));
        const notebook = openNotebook(edited, "n.ipynb", CELLS);
        for (const [count, { kind, at, splices, text }] of steps.entries()) {
          const index = Math.round(at * (cells.length - 1));
          const cell = cells[index] as (typeof cells)[number];
          if (kind === "edit") {
            const changes = splices.map((each) => {
              const { change, after } = applySplice(cell.text, each, encoding);
              cell.text = after;
              return change;
            });
            notebook.edit(cell.uri, changes);
          } else if (kind === "insert") {
            const uri = cellUri("n.ipynb", CELLS.length + count);
            cells.splice(index, 0, { text, uri });
            notebook.insert(index, uri, text);
          } else {
            cells.splice(index, 1);
            if (kind === "move") notebook.reorder([...cells, cell].map(({ uri }) => uri));
            else notebook.remove(index, cell.uri);
            if (kind === "move") cells.push(cell);
          }
          const uris = cells.map(({ uri }) => uri);
          const reopened = openNotebook(
            fresh,
            `${freshFolder()}n.ipynb`,
            cells.map((each) => each.text),
            uris,
          );
          const expected = await diagnosticsOf(fresh, uris);
          reopened.close();
          expect(await diagnosticsOf(edited, uris)).toEqual(expected);
          compared += expected.flat().length;
        }
        notebook.close();
      },
    );
    await fc.assert(property, runs(encoding));
    expect(compared).toBeGreaterThan(runs(encoding).numRuns);
    expect([...edited.messages, ...fresh.messages]).toEqual([]);
  },
  TIMEOUT_MS,
);

/** Every position in an answer, but for those that come with a URI of their own. */
function positionsIn(value: unknown, uri: string): Position[] {
  if (typeof value !== "object" || value === null) return [];
  if ("line" in value && "character" in value) return [value as Position];
  const named = value as { uri?: string; textDocument?: { uri: string } };
  if ((named.textDocument?.uri ?? named.uri ?? uri) !== uri) return [];
  return Object.values(value).flatMap((inner) => positionsIn(inner, uri));
}

test.each(ENCODINGS)(
  "%s: requests anywhere in broken code never fail",
  async (encoding) => {
    const editor = await start(encoding);
    open(editor, "lib.py", LIBRARY);
    const methods = [
      "hover",
      "completion",
      "signatureHelp",
      "inlayHint",
      "codeAction",
      "diagnostic",
    ];
    const answered = new Set<string>();
    const damage = fc.array(fc.array(splice, { maxLength: 2 }), {
      minLength: CELLS.length,
      maxLength: CELLS.length,
    });
    const places = fc.array(fc.tuple(fraction, splice), { minLength: 6, maxLength: 6 });
    // These may lie inside a character, or past the end of a line or of the text.
    const wild = fc.record({ line: fc.nat(20), character: fc.nat(50) });
    const property = fc.asyncProperty(
      fc.boolean(),
      damage,
      places,
      wild,
      async (isNotebook, splices, spots, stray) => {
        const broken = CELLS.map((cell, index) =>
          (splices[index] ?? []).reduce(
            (text, each) => applySplice(text, each, encoding).after,
            cell,
          ),
        );
        const texts = isNotebook ? broken : [broken.join("")];
        if (isNotebook) openNotebook(editor, "n.ipynb", texts);
        else open(editor, "main.py", texts[0] ?? "");
        for (const [count, [at, spot]] of spots.entries()) {
          const index = Math.round(at * (texts.length - 1));
          const [uri, text = ""] = [
            isNotebook ? cellUri("n.ipynb", index) : editor.uri("main.py"),
            texts[index],
          ];
          const { start, end } = applySplice(text, spot, encoding).change.range;
          const position = count === 0 ? stray : start;
          const range = {
            start: position,
            end: count % 3 === 1 ? { line: 99, character: 0 } : end,
          };
          const params = { position, range, context: { diagnostics: [] } };
          for (const method of methods) {
            const answer = await editor.ask(method, uri, params);
            const positions = positionsIn(answer, uri);
            expect(
              positions.filter((each) => !isPlace(text, each, encoding)),
              method,
            ).toEqual([]);
            if (positions.length > 0 || answer?.signatures) answered.add(method);
          }
        }
        expect(editor.messages.splice(0)).toEqual([]);
      },
    );
    await fc.assert(property, runs(encoding));
    expect(answered).toEqual(new Set(methods));
  },
  TIMEOUT_MS,
);
