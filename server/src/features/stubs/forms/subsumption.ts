/** Whether one type certainly admits every value of another. Doubt is a no. */
import type { FunctionDef } from "../../../syntax/tree";
import {
  ANY,
  builtin,
  type Form,
  formOf,
  isUnresolved,
  membersOf,
  type Named,
  placeIn,
  unionOf,
} from "./form";
import { basesOf, COVARIANT, isProtocol, itemOfTuple, lineageOf, membersIn } from "./hierarchy";

const MAX_DEPTH = 16;
const PYTHON_SCALARS = /^builtins\.(complex|str|bytes)$/;
const JAX_OPERANDS = /^(jax\.Array|numpy\.(ndarray|number|bool)|builtins\.complex)$/;
/** NumPy's classes with a member, where its type leaves nothing to compare. */
const OWNERS: Readonly<Record<string, RegExp>> = {
  __array__: /^numpy\.(ndarray|generic)$/,
  __len__: /^typing\.Sized$/,
  __index__: /^typing\.SupportsIndex$/,
  __float__: /^typing\.SupportsFloat$/,
  __int__: /^typing\.SupportsInt$/,
};

const isOpenEnded = ({ args }: Named): boolean => args.length === 0 || args[1]?.kind === "ellipsis";

/** The comparisons of one call, across which a type variable keeps its meaning. */
export class Subsumption {
  private solved = new Map<string, Form>();
  private depth = 0;

  constructor(
    private readonly hasBuiltinBases: boolean,
    /** The variables of the class, which a call does not solve. */
    private readonly rigid: ReadonlySet<string> = new Set(),
  ) {}

  covers(wide: Form, narrow: Form): boolean {
    if (this.depth > MAX_DEPTH) return false;
    const before = new Map(this.solved);
    this.depth++;
    const answer = this.decide(wide, narrow);
    this.depth--;
    if (!answer) this.solved = before;
    return answer;
  }

  private decide(wide: Form, narrow: Form): boolean {
    if (wide.kind === "any" || (wide.kind === "named" && wide.name === "builtins.object"))
      return true;
    if (narrow.kind === "unknown" || wide.kind === "unknown") return false;
    if (wide.kind === "variable") return this.solve(wide, narrow);
    if (narrow.kind === "union") return narrow.members.every((each) => this.covers(wide, each));
    if (wide.kind === "union" && wide.members.some((each) => this.covers(each, narrow)))
      return true;
    if (narrow.kind === "variable")
      return narrow.bounds.length > 0 && this.covers(wide, unionOf(narrow.bounds));
    if (this.same(wide, narrow)) return true;
    if (narrow.kind === "literal") return this.covers(wide, narrow.of);
    if (narrow.kind === "shaped") return this.covers(wide, narrow.base);
    return wide.kind === "named" && narrow.kind === "named" && this.coversClass(wide, narrow);
  }

  private solve(variable: Extract<Form, { kind: "variable" }>, form: Form): boolean {
    const { name, bounds } = variable;
    if (this.rigid.has(name)) return form.kind === "variable" && form.name === name;
    const known = this.solved.get(name);
    // Two arguments of one declared type may still differ, unless that type is a variable too.
    if (known)
      return form.kind === "variable" && known.kind === "variable" && known.name === form.name;
    this.solved.set(name, form);
    return bounds.length === 0 || bounds.some((bound) => this.covers(bound, form));
  }

  /** For an invariant argument. */
  private same(wide: Form, narrow: Form): boolean {
    if (wide.kind === "any") return true;
    if (wide.kind === "variable") return this.covers(wide, narrow);
    if (wide.kind === "literal") return narrow.kind === "literal" && narrow.text === wide.text;
    if (wide.kind === "shaped")
      return (
        narrow.kind === "shaped" &&
        [wide.group, wide.axes].join() === [narrow.group, narrow.axes].join() &&
        this.covers(wide.base, narrow.base)
      );
    if (wide.kind === "union") {
      const others = membersOf(narrow);
      return (
        others.length === wide.members.length &&
        wide.members.every((each) => others.some((other) => this.same(each, other)))
      );
    }
    if (wide.kind !== "named") return wide.kind === "ellipsis" && narrow.kind === "ellipsis";
    return (
      narrow.kind === "named" &&
      narrow.name === wide.name &&
      narrow.args.length === wide.args.length &&
      wide.args.every((arg, at) => this.same(arg, narrow.args[at] ?? ANY))
    );
  }

  private coversClass(wide: Named, narrow: Named): boolean {
    const lineage = lineageOf(narrow, this.hasBuiltinBases);
    const derives = (pattern: RegExp): boolean => lineage.some(({ name }) => pattern.test(name));
    if (wide.name === "numpy.typing.ArrayLike") return this.leavesOf(narrow, 0) !== null;
    if (wide.name === "jax.typing.ArrayLike") return derives(JAX_OPERANDS);
    if (wide.name === "numpy.typing.DTypeLike")
      return derives(/^(numpy\.dtype|builtins\.(type|str))$/);
    const base = lineage.find(({ name }) => name === wide.name);
    if (!base) return isProtocol(wide) && this.conforms(wide, lineage);
    // A bare class may have defaults for its parameters, which only a library's are known not to.
    if (wide.args.length === 0)
      return !(wide.declared || isUnresolved(wide)) || base.args.length === 0;
    if (wide.name === "builtins.tuple") return this.coversTuple(wide, base);
    // The variables in a declared class's bases are its own, not the signature's.
    if (base !== narrow && narrow.declared && narrow.args.length > 0) return false;
    return wide.args.every((arg, at) => {
      const other = base.args[at] ?? ANY;
      if (other.kind === "any") return isUnconstrained(arg);
      return COVARIANT.test(wide.name) ? this.covers(arg, other) : this.same(arg, other);
    });
  }

  private coversTuple(wide: Named, narrow: Named): boolean {
    if (isOpenEnded(wide)) return this.covers(itemOfTuple(wide), itemOfTuple(narrow));
    return (
      !isOpenEnded(narrow) &&
      wide.args.length === narrow.args.length &&
      wide.args.every((arg, at) => this.covers(arg, narrow.args[at] ?? ANY))
    );
  }

  /** `ArrayLike` takes nested sequences of Python's scalars or of arrays, but not of both. */
  private leavesOf(form: Form, depth: number): "scalars" | "arrays" | null {
    if (depth > MAX_DEPTH) return null;
    if (form.kind === "literal") return "scalars";
    if (form.kind === "union" || form.kind === "variable") {
      const options = form.kind === "union" ? form.members : form.bounds;
      const kinds = new Set(options.map((each) => this.leavesOf(each, depth + 1)));
      return kinds.size === 1 ? ([...kinds][0] ?? null) : null;
    }
    if (form.kind !== "named") return null;
    const lineage = lineageOf(form);
    if (
      lineage.some((each) => OWNERS.__array__?.test(each.name) || membersIn(each).has("__array__"))
    )
      return "arrays";
    if (lineage.some(({ name }) => PYTHON_SCALARS.test(name))) return "scalars";
    const item = lineage.find(({ name }) => name === "typing.Sequence")?.args[0];
    return item ? this.leavesOf(item, depth + 1) : null;
  }

  private conforms(protocol: Named, lineage: readonly Named[]): boolean {
    if (protocol.args.length > 0 || basesOf(protocol, false).length > 1) return false;
    return [...membersIn(protocol)].every(([name, wanted]) => {
      if (wanted.kind !== "function" || wanted.params.length !== 1) return false;
      const owner = lineage.find((each) => membersIn(each).has(name));
      const given = owner && membersIn(owner).get(name);
      const result = resultOf(protocol, wanted);
      if (owner && given?.kind === "function")
        return (
          given.params.slice(1).every((param) => param.default) &&
          given.decorators.length === wanted.decorators.length &&
          this.covers(result, resultOf(owner, given))
        );
      const isPlain =
        name === "__array__"
          ? this.covers(result, { kind: "named", name: "numpy.ndarray", args: [] })
          : this.covers(result, builtin(name === "__float__" ? "float" : "int"));
      return isPlain && lineage.some((each) => OWNERS[name]?.test?.(each.name));
    });
  }
}

const resultOf = ({ declared }: Named, def: FunctionDef): Form =>
  declared ? formOf(def.returns, placeIn(declared.module)) : ANY;

/** Whether it admits whatever a missing or `Any` argument may stand for. */
function isUnconstrained(form: Form): boolean {
  if (form.kind !== "named") return form.kind === "any";
  if (form.name === "numpy.generic") return form.args.length === 0;
  if (form.name === "numpy.dtype") return form.args.every(isUnconstrained);
  const item = form.name === "builtins.tuple" && isOpenEnded(form) ? itemOfTuple(form) : null;
  return item?.kind === "any" || (item?.kind === "named" && item.name === "builtins.int");
}
