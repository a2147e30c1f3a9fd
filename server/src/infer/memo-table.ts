/** What is remembered, by key. It starts afresh when it is full. */
import { type Key, TOKENS } from "./memo-key";

interface Slot<T> {
  readonly tokens: Int32Array;
  readonly item: T;
  /** Another with the same hash. */
  readonly next: Slot<T> | undefined;
}

export class MemoTable<T> {
  /** The number that stands for each string in a key. */
  words = new Map<string, number>();
  private slots = new Map<number, Slot<T>>();

  constructor(private readonly capacity: number) {}

  get isFull(): boolean {
    return this.slots.size >= this.capacity || this.words.size >= this.capacity;
  }

  clear(): void {
    [this.slots, this.words] = [new Map(), new Map()];
  }

  /** Must come before a key is built, as it changes what the words stand for. True if it did. */
  makeRoom(): boolean {
    const { isFull } = this;
    if (isFull) this.clear();
    return isFull;
  }

  /** Only the newest key can be looked up or reserved. */
  find({ hash, length }: Key): T | undefined {
    for (let slot = this.slots.get(hash); slot; slot = slot.next) {
      const { tokens } = slot;
      if (tokens.length !== length) continue;
      let at = 0;
      while (at < length && tokens[at] === TOKENS[at]) at++;
      if (at === length) return slot.item;
    }
    return undefined;
  }

  /** Returns the function that stores an item under the key. */
  reserve({ hash, length }: Key): (item: T) => void {
    const [tokens, { slots }] = [TOKENS.slice(0, length), this];
    return (item) => void slots.set(hash, { tokens, item, next: slots.get(hash) });
  }
}
