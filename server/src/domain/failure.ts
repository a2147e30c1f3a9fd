import type { RuleName } from "./rules";

/** Why an operation certainly raises. Returned rather than thrown, since most are discarded. */
export class Failure {
  constructor(
    readonly rule: RuleName,
    /** The Python exception class, which decides whether a handler catches it. */
    readonly exception: string,
    readonly message: string,
    readonly help: string | null = null,
    /** The sizes that clash, so that a message can say where they came from. */
    readonly sizes: readonly number[] = [],
  ) {}
}
