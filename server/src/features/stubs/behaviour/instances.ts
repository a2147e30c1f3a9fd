/** The instances on which a class's methods are tried. */
import type { Trial, TrialArgument } from "../../../infer/queries/trial";
import type { ClassDef } from "../../../syntax/tree";
import { descendants } from "../../../syntax/walk";
import type { Call, Calls } from "./calls";
import { ANYTHING } from "./samples";
import type { Blur } from "./spelling";
import { lastName } from "./subjects";

const MAX_OTHER_DTYPES = 3;

export class Instances {
  readonly generic: Trial["generic"];
  /** The first call of the constructor that works. */
  readonly usual: Call | undefined;
  readonly ofOtherDTypes: readonly Call[];

  /** `initialise` is null if the class declares no `__init__`. */
  constructor(
    private readonly owner: ClassDef,
    private readonly initialise: Calls | null,
  ) {
    const names = [
      ...owner.typeParams.map(({ name }) => name),
      ...owner.bases
        .flatMap(({ value }) => descendants(value))
        .flatMap((node) => (node.kind === "name" ? node.id : [])),
    ];
    this.generic = initialise && { signature: initialise.def, names };
    const working = initialise?.witnesses.filter(({ outcome }) => outcome.ending === "returns");
    this.usual = working?.[0];
    this.ofOtherDTypes = (working ?? [])
      .filter(({ values, varied }) => {
        const sample = varied && values.get(varied);
        return sample?.kind === "array" && !sample.isList;
      })
      .slice(0, MAX_OTHER_DTYPES);
  }

  /** The constructor's arguments; null if they cannot be told, as when it is inherited. */
  setup(blur: Blur, call = this.usual): TrialArgument[] | null {
    const { owner, initialise } = this;
    if (initialise) return call ? initialise.argumentsOf(call, blur) : null;
    if (owner.bases.some(({ value }) => lastName(value) !== "Generic")) return null;
    // A dataclass takes its fields.
    return (owner.decorators.length > 0 ? owner.body : []).flatMap((stmt) =>
      stmt.kind === "annotated" && !stmt.value
        ? [{ keyword: lastName(stmt.target), text: ANYTHING }]
        : [],
    );
  }
}
