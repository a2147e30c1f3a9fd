// Types into a 1,000-line file through the protocol, and times diagnostics and completion.
import { writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { builtChecker } from "../../test/support/checker";
import { runCommand } from "../../test/support/command";
import { pythonFor } from "../../test/support/python";
import { arrayProgram } from "./array-program";
import { LanguageClient } from "./language-client";
import { watchLoad } from "./load";

const MAX_DIAGNOSTICS_MS = 50;
const MAX_COMPLETION_MS = 20;
/** Of the heap at the end over the heap after a quarter of the edits. */
const MAX_GROWTH = 1.1;
/** A peer may take a second for each edit. It finishes the line that it is typing. */
const PEER_MS = 10_000;

/** Typed one key at a time, so most versions of the file do not parse. */
const TYPED = [
  "probe = x.T.sum(axis=0)",
  'probe = np.zeros(x.shape, dtype="f4")',
  "probe = x[:, 1:].mean(axis=1) + x",
];
const ASKS_FOR_COMPLETION = /(\.|axis=|dtype=")$/;

const HEAP_PROBE = `process.on("message", () => {
  gc();
  const { heapUsed, external } = process.memoryUsage();
  process.send((heapUsed + external) / 2 ** 20);
});`;

interface Timings {
  readonly diagnostics: number[];
  readonly completion: number[];
}

async function timed(times: number[], work: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  await work();
  times.push(performance.now() - start);
}

/** Types a line at a seeded place, deletes it, and so on until there have been enough edits. */
async function type(
  client: LanguageClient,
  text: string,
  edits: number,
  seed: number,
  deadline = Infinity,
): Promise<Timings> {
  const lines = text.split("\n");
  const places = lines.flatMap((line, at) =>
    /^\s*(?!x |rng |result)\w+ = /.test(line) ? [at] : [],
  );
  const timings: Timings = { diagnostics: [], completion: [] };
  for (const [round, line] of fc
    .sample(fc.noBias(fc.constantFrom(...places)), { seed, numRuns: edits })
    .entries()) {
    if (timings.diagnostics.length >= edits || performance.now() > deadline) break;
    const edit = (from: number, toLine: number, inserted: string): Promise<void> =>
      timed(timings.diagnostics, () =>
        client.edit({ line, character: from }, { line: toLine, character: from }, inserted),
      );
    let typed = /^ */.exec(lines[line] ?? "")?.[0] ?? "";
    await edit(0, line, `${typed}\n`);
    for (const key of TYPED[round % TYPED.length] ?? "") {
      await edit(typed.length, line, key);
      typed += key;
      if (!ASKS_FOR_COMPLETION.test(typed)) continue;
      await timed(timings.completion, () => client.complete({ line, character: typed.length }));
    }
    await edit(0, line + 1, "");
  }
  return timings;
}

function percentile(times: readonly number[], share: number): number {
  const sorted = times.toSorted((a, b) => a - b);
  return Number((sorted[Math.ceil(share * sorted.length) - 1] ?? Number.NaN).toFixed(1));
}

const rowOf = ({ diagnostics, completion }: Timings): Record<string, number> => ({
  edits: diagnostics.length,
  "diagnostics p50": percentile(diagnostics, 0.5),
  "diagnostics p95": percentile(diagnostics, 0.95),
  "completion p50": percentile(completion, 0.5),
  "completion p95": percentile(completion, 0.95),
});

async function measure(
  folder: string,
  text: string,
  edits: number,
  peers: boolean,
): Promise<boolean> {
  const probe = join(folder, "probe.cjs");
  writeFileSync(probe, HEAP_PROBE);
  writeFileSync(join(folder, "main.py"), text);
  const env = { VIRTUAL_ENV: dirname(dirname(pythonFor())) };
  const node = [process.execPath, "--expose-gc", "--require", probe];
  const client = new LanguageClient([...node, builtChecker().main, "--stdio"], folder, env);
  await client.open(text);
  const early = await type(client, text, edits / 4, 1);
  const before = await client.probe<number>();
  const late = await type(client, text, edits - edits / 4, 2);
  const after = await client.probe<number>();
  client.stop();
  const ours = rowOf({
    diagnostics: [...early.diagnostics, ...late.diagnostics],
    completion: [...early.completion, ...late.completion],
  });
  const rows: Record<string, Record<string, number>> = { "arraylens, ms": ours };
  for (const [name, mode] of peers ? Object.entries({ ty: "server", pyrefly: "lsp" }) : []) {
    const peer = new LanguageClient([join(dirname(pythonFor("peers")), name), mode], folder, env);
    await peer.open(text);
    const theirs = rowOf(await type(peer, text, edits, 1, performance.now() + PEER_MS));
    peer.stop();
    rows[`${name}, ms`] = theirs;
    rows[`ratio to ${name}`] = Object.fromEntries(
      Object.entries(ours)
        .filter(([key]) => key !== "edits")
        .map(([key, time]) => [key, Number((time / (theirs[key] ?? 0)).toFixed(2))]),
    );
  }
  console.table(rows);
  console.log(
    `Memory in use: ${before.toFixed(1)} MB after a quarter, ${after.toFixed(1)} MB at the end`,
  );
  return (
    (ours["diagnostics p95"] ?? Infinity) < MAX_DIAGNOSTICS_MS &&
    (ours["completion p95"] ?? Infinity) < MAX_COMPLETION_MS &&
    after < MAX_GROWTH * before
  );
}

runCommand(async () => {
  const { values } = parseArgs({
    options: { edits: { type: "string", default: "2000" }, alone: { type: "boolean" } },
  });
  const edits = Number(values.edits);
  if (!Number.isInteger(edits) || edits < 4)
    throw new Error("--edits takes an integer of 4 or more.");
  const folder = await mkdtemp(join(tmpdir(), "arraylens-bench-"));
  try {
    const printLoad = watchLoad();
    let isMet = true;
    for (const layout of ["script", "functions"] as const) {
      console.log(
        `\n1,000 lines as ${layout === "script" ? "a script" : "functions"}, ${edits} edits`,
      );
      isMet = (await measure(folder, arrayProgram(layout, 1000), edits, !values.alone)) && isMet;
    }
    printLoad();
    console.log(`The targets are ${isMet ? "met" : "missed"}.`);
    return isMet;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
});
