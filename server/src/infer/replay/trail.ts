/** What a call has met, beyond its arguments, that decides where it can be replayed. */
import type { FunctionDef, Lambda } from "../../syntax/tree";
import type { SourceFile } from "../api";

export class Trail {
  /** The functions that it ran or looked into. */
  readonly bodies = new Map<FunctionDef | Lambda, SourceFile>();
  /** The depth of the outermost frame that it looked at. */
  outermost = Infinity;
  /** The most frames of project code that were open when it made a call. */
  deepest = 0;
  /** A call inside it ran out of steps. */
  isCutShort = false;
  /** It went by whether it was in doubt or under a handler, for more than what to report. */
  isWary = false;
  /** How many more, or fewer, loops may be around it with its own loops run just the same. */
  moreLoops = Infinity;
  fewerLoops = Infinity;

  /** Takes in a call inside this one, made that many `frames` and `loops` deeper than recorded. */
  absorb(inner: Trail, frames: number, loops: number): void {
    for (const [def, file] of inner.bodies) this.bodies.set(def, file);
    this.deepest = Math.max(this.deepest, inner.deepest + frames);
    this.isCutShort ||= inner.isCutShort;
    this.isWary ||= inner.isWary;
    this.moreLoops = Math.min(this.moreLoops, inner.moreLoops - loops);
    this.fewerLoops = Math.min(this.fewerLoops, inner.fewerLoops + loops);
  }
}
