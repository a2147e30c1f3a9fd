/** What the calls under way have met, beyond their arguments, that decides if they can be replayed. */
import type { FunctionDef, Lambda } from "../../syntax/tree";
import type { SourceFile } from "../api";

export type Bodies = Map<FunctionDef | Lambda, SourceFile>;

export interface Trail {
  /** The functions that the call ran or looked into. */
  readonly bodies: Bodies;
  /** The depth of the outermost frame that it looked at. */
  outermost: number;
  /** The most frames of project code that were open when it made a call. */
  deepest: number;
  /** It met a limit that depends on how deep it was. */
  isCutShort: boolean;
}
