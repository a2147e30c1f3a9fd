/** What is remembered, by key. It starts afresh when it is full. */
import { type Key, TOKENS } from "./memo-key";

interface Slot<T> {
  /** Where its tokens are in the table's pool. */
  readonly start: number;
  readonly length: number;
  readonly item: T;
  /** Another with the same hash. */
  readonly next: Slot<T> | undefined;
}

/** Tokens for each entry, on average, that fill the table too. */
const TOKENS_PER_ENTRY = 128;

export class MemoTable<T> {
  /** The number that stands for each string in a key. */
  words = new Map<string, number>();
  private slots = new Map<number, Slot<T>>();
  private pool = new Int32Array(1024);
  private used = 0;

  constructor(private readonly capacity: number) {}

  get isFull(): boolean {
    const { slots, words, used, capacity } = this;
    return slots.size >= capacity || words.size >= capacity || used >= capacity * TOKENS_PER_ENTRY;
  }

  clear(): void {
    [this.slots, this.words, this.used] = [new Map(), new Map(), 0];
  }

  /** Must come before a key is built, as it changes what the words stand for. True if it did. */
  makeRoom(): boolean {
    const { isFull } = this;
    if (isFull) this.clear();
    return isFull;
  }

  /** Only the newest key can be looked up or reserved. */
  find({ hash, length }: Key): T | undefined {
    const { pool } = this;
    for (let slot = this.slots.get(hash); slot; slot = slot.next) {
      if (slot.length !== length) continue;
      const { start } = slot;
      let at = 0;
      while (at < length && pool[start + at] === TOKENS[at]) at++;
      if (at === length) return slot.item;
    }
    return undefined;
  }

  /** Returns the function that stores an item under the key, unless the table is cleared first. */
  reserve({ hash, length }: Key): (item: T) => void {
    const { slots, used: start } = this;
    this.used += length;
    if (this.used > this.pool.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.pool);
      this.pool = larger;
    }
    const { pool } = this;
    for (let at = 0; at < length; at++) pool[start + at] = TOKENS[at] as number;
    return (item) => void slots.set(hash, { start, length, item, next: slots.get(hash) });
  }
}
