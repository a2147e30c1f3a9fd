/** Every limit on work. Spending one yields unknown, never a guess. A step is a statement or call. */

/** Calls to project code that are followed inside one another. */
export const MAX_CALL_DEPTH = 16;
/** Calls of any kind, rules included, inside one another. */
export const MAX_FRAMES = 160;
/** Project modules whose import is under way at once. */
export const MAX_IMPORT_DEPTH = 12;

/** Steps for one call to project code, with all that it calls, from a module's top level. */
export const SCRIPT_CALL_STEPS = 200_000;
/** The same from a function checked alone, whose arguments tell us much less. */
export const FUNCTION_CALL_STEPS = 400;
/** However deep a call is, it may take this many. */
export const MIN_CALL_STEPS = 100;
/** Steps for one call to a library rule. */
export const RULE_STEPS = 100_000;

/** Past this many steps a top level or function stops following calls and unrolling loops. */
export const SCRIPT_STEPS = 400_000;
export const FUNCTION_STEPS = 3_000;
/** The same for a module that is only imported. */
export const IMPORT_STEPS = 8_000;
/** Steps after which one top-level statement, or one function checked alone, is given up. */
export const GIVE_UP_STEPS = 600_000;

/** Passes of a loop that run exactly before it is widened; many faults appear on the second. */
export const EXACT_PASSES = 3;
/** A loop that is no longer and no dearer than this is unrolled whole. */
export const MAX_UNROLLED_PASSES = 64;
export const MAX_UNROLLED_STEPS = 2_000;
/** The same in a function checked alone. */
export const FUNCTION_UNROLLED_STEPS = 200;
/** Loops nested this deep get only the passes that soundness needs. */
export const FRUGAL_LOOP_DEPTH = 3;
/** Widening passes after which whatever still changes is forgotten. */
export const MAX_WIDENING_PASSES = 4;

/** Combinations of alternatives that one operation tries before merging them. */
export const MAX_CASES = 8;
/** Items of a computed container that are tracked one by one. */
export const MAX_ITEMS = 256;
/** Items of any container, a literal too, that are tracked one by one. */
export const MAX_LITERAL_ITEMS = 20_000;
/** Tuples inside one another. A few lines can double their number at each level. */
export const MAX_TUPLE_DEPTH = 10;
/** Elements of an array whose values are tracked. */
export const MAX_CONTENTS = 128;
/** Characters of a computed string that are tracked. */
export const MAX_STRING = 4_096;
/** A rule that other rules call is remembered once it has taken this many steps. */
export const MEMO_WORTHY_STEPS = 5;
/** Results of library rules that are remembered. */
export const MAX_MEMO_ENTRIES = 50_000;

/** A function of the project is replayed once a call to it has taken this many steps. */
export const REPLAY_WORTHY_STEPS = 8;
/** Distinct arguments that are remembered, and for each, the settings in which they were met. */
export const MAX_REPLAYED_CALLS = 30_000;
export const MAX_REPLAY_VARIANTS = 6;
/** Values that a replayed call may reach through its arguments, and those with what it leaves. */
export const MAX_REPLAY_INPUTS = 200;
export const MAX_REPLAY_OUTPUTS = 600;

/** Statements of edited files whose effects are remembered. */
export const MAX_REMEMBERED_STATEMENTS = 8_000;
/** Files for which earlier analyses are kept, to shorten the next. */
export const MAX_EDITED_FILES = 16;

/** Names followed, and files parsed, to resolve one name of an installed package. */
export const MAX_INSTALLED_HOPS = 200;
export const MAX_INSTALLED_FILES = 32;
/** Characters of the dotted path that a value from an installed package remembers. */
export const MAX_INSTALLED_PATH = 160;
/** Installed aliases that are being expanded inside one another. */
export const MAX_ALIAS_NESTING = 24;

/** Steps for one witness call, with all that it calls. */
export const TRIAL_STEPS = 6_000;

/** Classes in a method resolution order. A base that has more is not looked into. */
export const MAX_ANCESTORS = 100;
/** Each level of loops multiplies the passes, so below this depth a pass is charged extra steps. */
export const DEAR_LOOP_DEPTH = 8;
export const DEAR_PASS_STEPS = 100;
/** Attributes of one object that are tracked. Each store copies them all. */
export const MAX_ATTRIBUTES = 1_000;
/** Each early return keeps a copy of the state, so those past this many are charged for its size. */
export const FREE_RETURNS = 256;
export const WRITES_PER_STEP = 16;
/** Lazy iterators that draw from one another, as in `x = (i for i in x)` over and over. */
export const MAX_ITERATOR_DEPTH = 64;
/** When more paths than this meet, each cell is joined over only those that wrote it. */
export const FEW_PATHS = 64;
