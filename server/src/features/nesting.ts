/** Tells the user of the statements that were passed over for their depth. */
import type { Finding, SourceFile } from "../infer/api";
import { MAX_BLOCK_DEPTH } from "../syntax/outline";
import { MAX_BRACKET_DEPTH } from "../syntax/tokens";

const LIMITS = { brackets: MAX_BRACKET_DEPTH, blocks: MAX_BLOCK_DEPTH };

export function nestingFindings(file: SourceFile): Finding[] {
  return file.tree.tooDeep.map(({ start, end, of }) => ({
    file,
    start,
    end,
    rule: "too-deep",
    severity: "warning",
    message: `${of} nest deeper than the limit of ${LIMITS[of]}, so this statement is not checked`,
    help: "Python refuses such nesting too; split the statement",
    labels: [],
    related: [],
  }));
}
