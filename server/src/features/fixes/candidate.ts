/** A fix that has yet to be re-checked. */
import type { TextEdit } from "./edits";
import type { Site } from "./site";

export interface Candidate {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** That it is what the author meant. Only a likely fix is preferred, and it hides remote ones. */
  readonly odds: "likely" | "plausible" | "remote";
  /** Of the attempts at one idea, only the first that passes is offered. */
  readonly group?: string;
}

export type Proposer = (site: Site) => Iterable<Candidate>;
