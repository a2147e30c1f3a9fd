/** What the manual says of one rule. The tests check, and run, both of its examples. */
export interface Explanation {
  /** Markdown, wrapped for a terminal. It follows the rule's summary. */
  readonly text: string;
  /** Python that gets this rule and no other. It may use `np` without importing it. */
  readonly faulty: string;
  readonly fixed: string;
  /** The exception that ends the faulty example, if it does not run to its end. */
  readonly raises?: string;
  /** Set if the examples are stubs: the code of the module that they describe. */
  readonly stubOf?: string;
}
