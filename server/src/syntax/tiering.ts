/**
 * V8 would start to optimise the parser within a few lines of Python. That takes longer than a
 * small check, and the process cannot end before it has.
 */
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";

/** Roughly the bytes of its code that a function runs before it is optimised. */
const BUDGET = 200_000_000;
/** V8's own, which differs between versions and cannot be read. */
const DEFAULT_BUDGETS = [1_800_000, 13_000_000];

/** A WebAssembly instance reads its budget as it is made. */
export async function withLateOptimiser<T>(instantiate: () => Promise<T>): Promise<T> {
  // Flags belong to the whole process, and a second thread starts only on a long run.
  if (!isMainThread) return instantiate();
  const tag = cachedDataVersionTag();
  setFlagsFromString(`--wasm-tiering-budget=${BUDGET}`);
  try {
    return await instantiate();
  } finally {
    // Saved bytecode, Node's own too, is refused until the flags are as they were.
    for (const budget of DEFAULT_BUDGETS) {
      setFlagsFromString(`--wasm-tiering-budget=${budget}`);
      if (cachedDataVersionTag() === tag) break;
    }
  }
}
