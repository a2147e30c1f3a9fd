/** Calls every rule of TensorFlow, Keras or JAX with each argument unknown in turn. */
import type { ClassValue, Value } from "../../server/src/domain/value";
import { newContext } from "../../server/src/infer/analyzer";
import type { Host } from "../../server/src/infer/api";
import type { Context } from "../../server/src/infer/context";
import type { StubStore } from "../../server/src/workspace/stub-store";
import { frameworkHost } from "../generator/frameworks/judge";
import { type Param, plainParam } from "../generator/signatures";
import { membersOf, memberTargets, signatureOf } from "../generator/targets";
import { checkerOver, exportsOf, isPublicModule } from "./engine";
import { argumentFor, LIBRARIES, type Library, TENSORS } from "./unknown-tensors-arguments";

/** Python in which `$0` to `$2` are the first arguments, `$*` is the rest, and `T` a tensor. */
interface Form {
  readonly name: string;
  readonly template: string;
  readonly params: readonly Param[];
  /** The first argument, for a member of a class. */
  readonly receiver?: string;
}

type Arguments = ReadonlyMap<Param, string>;

const HIDERS = ["hide", "hide_shape", "hide_sizes", "hide_dtype"];

function argumentList(params: readonly Param[], args: Arguments): string[] {
  let isInOrder = true;
  return params.flatMap((param) => {
    const value = args.get(param);
    if (value === undefined) isInOrder = false;
    if (value === undefined) return [];
    const isNamed = param.form === "keywordOnly" || (param.form === "ordinary" && !isInOrder);
    return isNamed ? `${param.name}=${value}` : value;
  });
}

function sourceOf({ template, params }: Form, args: Arguments): string {
  const list = argumentList(params, args);
  const placed = new Set(template.match(/\$\d/g)).size;
  return template.replace(/\$([\d*])/g, (_, at) =>
    at === "*" ? list.slice(placed).join(", ") : (list[Number(at)] ?? ""),
  );
}

function usualArguments({ name, params, receiver }: Form): Arguments {
  const needed = params.filter(({ optional, form }) => form === "star" || !optional);
  return new Map(
    needed
      .filter(({ form }) => form !== "doubleStar")
      .map((param, at) => [param, (at === 0 && receiver) || argumentFor(name, param.name)]),
  );
}

function* withEachUnknown(form: Form): Generator<Arguments> {
  const usual = usualArguments(form);
  for (const param of form.params.filter((each) => each.form !== "doubleStar")) {
    const value = usual.get(param);
    const values = /\b[TI]\b/.test(value ?? "")
      ? HIDERS.map((hider) => value?.replace(/\b[TI]\b/, `${hider}($&)`) ?? "")
      : [];
    for (const each of new Set([...values, "hide(0)"])) yield new Map([...usual, [param, each]]);
  }
}

function formsOf(ctx: Context, library: Library, modules: string[], onFault: Fault): Form[] {
  const forms = (library.updates ?? []).map((template): Form => {
    const params = ["array", "index", "fill"].map((name) => plainParam(name));
    return { name: template, template, params };
  });
  const visited = new Set<Value>();
  const isNew = (value: Value) => !visited.has(value) && Boolean(visited.add(value));
  const addMembers = (name: string, cls: ClassValue, receiver: string) => {
    for (const [key, member] of membersOf(cls)) {
      // One `__call__` serves every layer, and runs each one's own methods.
      if (!isNew(member) && key !== "__call__") continue;
      for (const target of memberTargets(ctx, name, key, member)) {
        const template = target.template.replaceAll("$0", "a");
        const self = plainParam("self");
        const params = target.params.with(0, self);
        forms.push({ name: target.name, template: `a = $0\n${template}`, params, receiver });
      }
    }
  };
  const exported = modules.flatMap((module) =>
    [...exportsOf(ctx, module, onFault)].map(
      ([key, value]) => [`${module}.${key}`, value] as const,
    ),
  );
  for (const [name, value] of exported) {
    const receiver = library.receivers[name];
    if (receiver && value.kind === "class") addMembers(name, value, receiver);
  }
  for (const [name, value] of exported) {
    const params = signatureOf(ctx, value);
    if (!params || !isNew(value)) continue;
    const made: Form = { name, template: `${name}($*)`, params };
    // A layer, a loss or a transformed function does most of its work when it is called.
    const isCalled =
      value.kind === "class" ? membersOf(value).has("__call__") : params.some(takesFunction);
    const operands = /\.(losses|metrics)\./.test(name) ? "T, T" : "T";
    forms.push(isCalled ? { ...made, template: `${made.template}(${operands})` } : made);
    if (value.kind === "class") addMembers(name, value, sourceOf(made, usualArguments(made)));
  }
  return forms;
}

const takesFunction = ({ name }: Param): boolean => /^fun(c|ction)?$/.test(name);

type Fault = (name: string, message: string) => void;

export interface Sweep {
  /** How many functions, classes and members were called. */
  readonly rules: number;
  readonly errors: readonly string[];
}

/** With `isUsual` false, the library's version is unknown and its mode is not the default. */
export function sweep(stubs: StubStore, name: string, isUsual = true, filter = /./): Sweep {
  const library = LIBRARIES[name] as Library;
  const usual = frameworkHost(stubs);
  const others: Record<string, string | boolean> = { "keras-backend": "jax", "jax-x64": true };
  const host: Host = isUsual
    ? usual
    : {
        ...usual,
        libraryVersion: (each) => (each === "numpy" ? usual.libraryVersion(each) : null),
        setting: (key) => others[key] ?? usual.setting(key),
      };
  const errors = new Map<string, string>();
  const check = checkerOver(host);
  const passes = (tensor: string, source: string): boolean => {
    const tensors = `T = ${library.ones}(${tensor})\nI = ${library.ones}((2,), dtype="int32")`;
    const header = `import ${name}\nfrom tensor_samples import ${HIDERS.join(", ")}`;
    const verdict = check(`${header}\n${tensors}\n${source}\n`);
    for (const { message } of verdict.internalErrors)
      errors.set(message, `${source} (T ${tensor})`);
    return verdict.findings.length === 0;
  };
  const modules = stubs
    .names()
    .filter((each) => each.split(".")[0] === name && isPublicModule(each))
    .sort();
  const forms = formsOf(newContext(host), library, modules, (label, fault) => {
    if (filter.test(label)) errors.set(fault, label);
  }).filter((form) => filter.test(form.name));
  for (const form of forms) {
    // A call that is refused at once would leave most of the rule unvisited.
    const plain = sourceOf(form, usualArguments(form));
    const tensor = TENSORS.find((each) => passes(each, plain)) ?? TENSORS[0];
    for (const args of withEachUnknown(form)) passes(tensor, sourceOf(form, args));
  }
  const listed = [...errors].map(([message, program]) => `${program}: ${message}`);
  return { rules: forms.length, errors: listed };
}
