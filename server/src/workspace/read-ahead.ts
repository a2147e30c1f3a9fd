/** Parses a large run's files on a second thread, ahead of the analysis. */
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
  workerData,
} from "node:worker_threads";
import { moduleName } from "../infer/modules";
import { bundleFolder } from "../syntax/assets";
import { pack } from "../syntax/pack";
import { initParser, parse } from "../syntax/parser";
import type { Source } from "./sources";

/** Below this many characters, starting a thread costs more than it saves. */
const MIN_TEXT = 500_000;
const MANY_IMPORTS = 3;
const MAX_LEAD = 40;

interface Order {
  readonly texts: readonly string[];
  readonly paths: readonly string[];
  /** Non-zero for each file that the analysis has parsed itself. */
  readonly taken: Uint8Array;
  /** Holds the number of files that the analysis has asked for. */
  readonly asked: Int32Array;
  readonly port: MessagePort;
}

interface Parsed {
  readonly position: number;
  readonly bytes: Uint8Array;
}

/** Returns what stops the thread. Nothing waits for it: a file that it has not reached is parsed as usual. */
export function readAhead(files: readonly Source[]): () => void {
  const texts = files.map((file) => file.text);
  const size = texts.reduce((total, text) => total + text.length, 0);
  if (size < MIN_TEXT || availableParallelism() < 2 || bundleFolder() === null) return () => {};
  const { port1, port2 } = new MessageChannel();
  const taken = new Uint8Array(new SharedArrayBuffer(files.length));
  const asked = new Int32Array(new SharedArrayBuffer(4));
  const order: Order = { texts, paths: files.map(({ path }) => path), taken, asked, port: port2 };
  const worker = new Worker(fileURLToPath(import.meta.url), {
    workerData: order,
    transferList: [port2],
  });
  worker.on("error", () => port1.close());
  const trees = new Map<number, Uint8Array>();
  for (const [position, file] of files.entries()) {
    file.packed = () => {
      for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) {
        const parsed: Parsed = next.message;
        trees.set(parsed.position, parsed.bytes);
      }
      if (!Atomics.exchange(taken, position, 1)) {
        Atomics.add(asked, 0, 1);
        Atomics.notify(asked, 0);
      }
      return trees.get(position);
    };
  }
  return () => {
    port1.close();
    void worker.terminate();
  };
}

/** The first file checked leads to the modules that many import, so those come first. */
function byUrgency({ texts, paths }: Order): number[] {
  const imports = new Map<string, number>();
  for (const text of texts)
    for (const [, module = ""] of text.matchAll(/\nfrom ([\w.]+) import /g))
      for (const name of module.split(".")) imports.set(name, (imports.get(name) ?? 0) + 1);
  const counts = paths.map((path) => imports.get(moduleName(path)) ?? 0);
  const urgency = (position: number): number => Math.floor((counts[position] ?? 0) / MANY_IMPORTS);
  return [...paths.keys()].sort((a, b) => urgency(b) - urgency(a));
}

/** The second thread's whole job. */
export async function serveReadAhead(): Promise<void> {
  const order = workerData as Order;
  await initParser();
  for (const [done, position] of byUrgency(order).entries()) {
    // At the start V8's optimiser needs the second core more.
    for (let asked = 0; done > 2 * asked + MAX_LEAD; asked = Atomics.load(order.asked, 0))
      Atomics.wait(order.asked, 0, asked);
    if (Atomics.load(order.taken, position)) continue;
    const parsed: Parsed = { position, bytes: pack(parse(order.texts[position] as string)) };
    order.port.postMessage(parsed, [parsed.bytes.buffer as ArrayBuffer]);
  }
}
