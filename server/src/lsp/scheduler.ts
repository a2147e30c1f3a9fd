/**
 * Runs the client's messages in order, and other work only when none is waiting. So a burst of
 * edits is checked once, and a cancellation is read before the request that it cancels starts.
 */
import { setImmediate as nextTurn } from "node:timers/promises";

const PRIORITIES = ["message", "edited", "background"] as const;
export type Priority = (typeof PRIORITIES)[number];

/** The protocol library takes this many turns of the event loop from a pipe to a handler. */
const TURNS_TO_ARRIVE = 4;

export class Scheduler {
  private readonly queues: Record<Priority, (() => Promise<void>)[]> = {
    message: [],
    edited: [],
    background: [],
  };
  private arrivals = 0;
  private isDraining = false;

  /** Nothing else runs until the job's promise, if it gives one, has settled. */
  run<T>(priority: Priority, job: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.queues[priority].push(() => Promise.resolve().then(job).then(resolve, reject));
      if (priority === "message") this.arrivals++;
      if (!this.isDraining) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.isDraining = true;
    for (;;) {
      await this.inputRead();
      const queue = PRIORITIES.map((name) => this.queues[name]).find(({ length }) => length > 0);
      if (!queue) break;
      await queue.shift()?.();
    }
    this.isDraining = false;
  }

  private async inputRead(): Promise<void> {
    for (let quiet = 0; quiet < TURNS_TO_ARRIVE; ) {
      const before = this.arrivals;
      await nextTurn();
      quiet = before === this.arrivals ? quiet + 1 : 0;
    }
  }
}
