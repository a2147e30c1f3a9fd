/** One line on a terminal that says how far a long run has come. */

/** A run shorter than this shows nothing. */
const QUIET_MS = 1000;
const REFRESH_MS = 100;
const ERASE_LINE = "\r\x1b[K";

interface Terminal {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

export class Progress {
  private done = 0;
  private isShown = false;
  private due: number;

  constructor(
    private readonly total: number,
    private readonly stream: Terminal = process.stderr,
    private readonly now: () => number = Date.now,
  ) {
    const canRedraw = stream.isTTY && process.env.TERM !== "dumb";
    this.due = canRedraw ? now() + QUIET_MS : Number.POSITIVE_INFINITY;
  }

  advance(): void {
    this.done++;
    if (this.now() < this.due) return;
    this.due = this.now() + REFRESH_MS;
    this.isShown = true;
    this.stream.write(`${ERASE_LINE}Checked ${this.done} of ${this.total} files`);
  }

  erase(): void {
    if (this.isShown) this.stream.write(ERASE_LINE);
    this.isShown = false;
  }
}
