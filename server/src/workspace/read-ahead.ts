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
import { bundleFolder } from "../syntax/assets";
import { pack } from "../syntax/pack";
import { initParser, parse } from "../syntax/parser";
import type { Source } from "./sources";

/** Below this many characters, starting a thread costs more than it saves. */
const MIN_TEXT = 500_000;

interface Order {
  readonly texts: readonly string[];
  readonly port: MessagePort;
}

/** Returns what stops the thread. Nothing waits for it: a file that it has not reached is parsed as usual. */
export function readAhead(files: readonly Source[]): () => void {
  const texts = files.map((file) => file.text);
  const size = texts.reduce((total, text) => total + text.length, 0);
  if (size < MIN_TEXT || availableParallelism() < 2 || bundleFolder() === null) return () => {};
  const { port1, port2 } = new MessageChannel();
  const order: Order = { texts, port: port2 };
  const worker = new Worker(fileURLToPath(import.meta.url), {
    workerData: order,
    transferList: [port2],
  });
  worker.on("error", () => port1.close());
  const trees: Uint8Array[] = [];
  for (const [position, file] of files.entries()) {
    file.packed = () => {
      for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1))
        trees.push(next.message);
      return trees[position];
    };
  }
  return () => {
    port1.close();
    void worker.terminate();
  };
}

/** The second thread's whole job. */
export async function serveReadAhead(): Promise<void> {
  const { texts, port } = workerData as Order;
  await initParser();
  for (const text of texts) port.postMessage(pack(parse(text)));
}
