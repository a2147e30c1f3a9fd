/** Structural matching: a class against the members of a protocol. */
import { isDecorated } from "./bindings";
import { builtin, type Class, type Member, memberOf, solutionFor } from "./classes";
import { both, doubtful, every, FITS, type Fit } from "./fit";
import { relate, same, unlessPartial } from "./relate";
import {
  boundSignatures,
  isPositional,
  isProperty,
  type Param,
  type Signature,
  specialise,
} from "./signatures";
import { solve } from "./solve";
import { ANY, type Instance, instance, substitute, type Type, unresolved } from "./type";

const IGNORED = new Set(["__slots__", "__class_getitem__", "__init__", "__new__"]);

const required = new WeakMap<Class, readonly string[]>();

function namesOf(protocol: Class): readonly string[] {
  let names = required.get(protocol);
  if (!names) {
    const owners = [...protocol.ancestors().keys()].filter((each) => each.isProtocol);
    const all = new Set(owners.flatMap((owner) => [...owner.bindings().keys()]));
    names = [...all].filter((name) => !IGNORED.has(name));
    required.set(protocol, names);
  }
  return names;
}

/** The type of an attribute or property; null for a method. */
function attributeType({ entity, owner }: Member, receiver: Type, self: Type): Type | null {
  if (entity.kind === "value") return substitute(entity.type(), solutionFor(receiver, owner, self));
  if (entity.kind !== "functions") return unresolved(`a member of ${owner.name}`);
  if (!isProperty(entity)) return null;
  return (
    boundSignatures(entity, receiver, self)[0]?.result ?? unresolved(`a property of ${owner.name}`)
  );
}

/** Pairs each parameter that a caller of `wanted` may pass with the one of `given` that takes it. */
function pairParams(wanted: Signature, given: Signature): [Param, Param][] | null {
  const ofForm = ({ params }: Signature, form: Param["form"]) =>
    params.find((each) => each.form === form);
  const [star, doubleStar] = [ofForm(given, "star"), ofForm(given, "doubleStar")];
  const isGradual =
    ofForm(wanted, "star")?.type === ANY && ofForm(wanted, "doubleStar")?.type === ANY;
  const positional = given.params.filter(isPositional);
  const pairs: [Param, Param][] = [];
  for (const [at, param] of wanted.params.entries()) {
    let taker: Param | undefined;
    if (isPositional(param)) {
      taker = positional[at] ?? star;
      const isByName = param.form === "ordinary" && !param.name.startsWith("_") && taker !== star;
      if (isByName && (taker?.form !== "ordinary" || taker.name !== param.name)) return null;
    } else if (param.form === "keywordOnly") {
      taker =
        given.params.find((each) => each.name === param.name && each.form !== "positionalOnly") ??
        doubleStar;
    } else if (isGradual) continue;
    else taker = ofForm(given, param.form);
    if (!taker || (param.isOptional && !taker.isOptional)) return null;
    pairs.push([param, taker]);
  }
  const isServed = (param: Param) => param.isOptional || pairs.some(([, taker]) => taker === param);
  return isGradual || given.params.every(isServed) ? pairs : null;
}

function fitsSignature(generic: Signature, given: Signature): Fit | null {
  // A generic method must serve every type within its variables' bounds.
  const widest = generic.variables.map((each) => [each, each.bound() ?? ANY] as const);
  const wanted = widest.length > 0 ? specialise(generic, new Map(widest)) : generic;
  const pairs = pairParams(wanted, given);
  const inputs = pairs && every(pairs, ([param, taker]) => relate(taker.type, param.type));
  const solved = inputs && solve(inputs, given.variables);
  if (!inputs || !solved) return null;
  const solution = new Map(given.variables.map((each) => [each, solved.solution.get(each) ?? ANY]));
  const limits = inputs.limits.filter(({ variable }) => !solution.has(variable));
  const fit = { limits, doubt: solved.doubt ?? given.doubt, isByAny: false };
  return both(fit, relate(wanted.result, substitute(given.result, solution)));
}

function fitsMember(protocol: Instance, source: Type, name: string): Fit | null {
  const [wanted, given] = [memberOf(protocol, name), memberOf(source, name)];
  if (!wanted || !given) return unlessPartial(source);
  const [wantedType, givenType] = [
    attributeType(wanted, protocol, source),
    attributeType(given, source, source),
  ];
  if (wantedType && !givenType)
    return wantedType.kind === "callable"
      ? doubtful(name)
      : relate(wantedType, instance(builtin("object")));
  if (wantedType && givenType) {
    if (wanted.entity.kind !== "value") return relate(wantedType, givenType);
    // A protocol's plain attribute may be assigned to.
    return given.entity.kind === "functions" ? null : same(wantedType, givenType);
  }
  if (givenType) return givenType === instance(builtin("NoneType")) ? null : doubtful(name);
  if (wanted.entity.kind !== "functions" || given.entity.kind !== "functions") return null;
  const overloads = boundSignatures(given.entity, source);
  const signatures = boundSignatures(wanted.entity, protocol, source);
  // With overloads on both sides, pyright may solve a variable from one that returns `Any`.
  const isAmbiguous =
    signatures.length > 1 && protocol.isOpen && overloads.some(({ result }) => result === ANY);
  return every(signatures, (signature) => {
    for (const overload of overloads) {
      const fit = fitsSignature(signature, overload);
      if (fit) return isAmbiguous ? doubtful(`the overloads of ${name}`) : fit;
    }
    return null;
  });
}

/** A class has the methods and properties of its instances only in unbound form, which fits nothing. */
function classFits(names: readonly string[], of: Type): Fit | null {
  return every(names, (name) => {
    if (name === "__hash__") return FITS;
    if (of === ANY || builtin("type").find(name)) return doubtful(`${name} of a class`);
    const entity = memberOf(of, name)?.entity;
    if (!entity) return unlessPartial(of);
    const isUnbound =
      entity.kind === "functions" &&
      !entity.defs.some(
        (def) => isDecorated(def, "classmethod") || isDecorated(def, "staticmethod"),
      );
    return isUnbound ? null : doubtful(`${name} of a class`);
  });
}

export function fitsProtocol(protocol: Instance, source: Type): Fit | null {
  const names = namesOf(protocol.class);
  if (source.kind === "type") return classFits(names, source.of);
  if (source.kind === "callable")
    return names.includes("__call__") ? doubtful("a callable's signature") : null;
  if (!names.every((name) => memberOf(source, name))) return unlessPartial(source);
  const fit = every(names, (name) => fitsMember(protocol, source, name));
  return protocol.class.isPartial() ? both(fit, doubtful(`a base of ${protocol.class.name}`)) : fit;
}
