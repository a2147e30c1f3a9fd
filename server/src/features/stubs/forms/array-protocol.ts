/** An `__array__` that NumPy cannot call. */
import type { ClassDef, FunctionDef, Parameter } from "../../../syntax/tree";
import { insert } from "../../fixes/edits";
import { isLibraryApi } from "../library-api";
import { lastName } from "./declarations";
import { type Named, named } from "./form";
import { isProtocol, lineageOf, membersIn } from "./hierarchy";
import { type Fault, implementationOf, isDecorated, type Remedy, type Subject } from "./subject";

/** NumPy passes a dtype by position, and since version 2 `copy` by keyword, each only if asked to. */
const CALLS = [
  { dtype: false, copy: false, witness: "np.asarray(x)", passed: "" },
  { dtype: true, copy: false, witness: "np.asarray(x, dtype=float)", passed: "dtype" },
  { dtype: false, copy: true, witness: "np.asarray(x, copy=False)", passed: "copy=False" },
  {
    dtype: true,
    copy: true,
    witness: "np.asarray(x, float, copy=False)",
    passed: "dtype, copy=False",
  },
] as const;

type ProtocolCall = (typeof CALLS)[number];

const isVariadic = ({ form }: Parameter): boolean => form === "star" || form === "doubleStar";

function takes({ params: all }: FunctionDef, { dtype, copy }: ProtocolCall): boolean {
  const params = all[0]?.form === "star" ? all : all.slice(1);
  const first = dtype ? params.find(({ form }) => !/keywordOnly|doubleStar/.test(form)) : null;
  const keyword = copy
    ? (params.find(({ name, form }) => name === "copy" && form !== "positionalOnly") ??
      params.find(({ form }) => form === "doubleStar"))
    : null;
  if (first === undefined || keyword === undefined || (first && first === keyword)) return false;
  return params.every(
    (each) => each.default || isVariadic(each) || [first, keyword].includes(each),
  );
}

/** Only for a stub: in code, the body would have to honour the new parameter too. */
function addingCopy(defs: readonly FunctionDef[], text: string): Remedy {
  const edits = defs.map(({ params, name }) => {
    const end = params.at(-1)?.end ?? name.end;
    const slash = /^\s*,\s*\//.exec(text.slice(end))?.[0] ?? "";
    return insert(end + slash.length, ", copy: bool | None = None");
  });
  return { title: "Add the parameter `copy`", edits };
}

/** NumPy tries these first. */
const OTHER_ROUTES = ["__buffer__", "__array_interface__", "__array_struct__"];

function isConvertedByMethod({ module }: Subject, def: ClassDef): boolean {
  const form: Named = { ...named(def.name.id), declared: { def, module } };
  // A protocol asks for as little as it can.
  if (isProtocol(form) || isDecorated(def, "type_check_only")) return false;
  return !lineageOf(form).some(
    (each) =>
      /^numpy\.(ndarray|generic)$/.test(each.name) ||
      OTHER_ROUTES.some((name) => membersIn(each).has(name)),
  );
}

export function* arrayProtocols(subject: Subject): Iterable<Fault> {
  const { project, module, isStub } = subject;
  const passesCopy = (project.target.get("numpy")?.version?.[0] ?? 0) >= 2;
  const calls = CALLS.filter(({ copy }) => passesCopy || !copy);
  for (const group of subject.functions) {
    const last = group.at(-1);
    const owner = last?.owners.at(-1);
    if (!last || !owner || last.def.name.id !== "__array__") continue;
    if (!isConvertedByMethod(subject, owner)) continue;
    const defs = (isStub ? group : [last]).map(({ def }) => def);
    const isAnnotated = last.def.returns || last.def.params.some((each) => each.annotation);
    if (!isStub && !(isAnnotated || isLibraryApi(project, module.file, last.def))) continue;
    const code = implementationOf(subject, last);
    const isChanged = ({ decorators }: FunctionDef): boolean =>
      decorators.some((each) => !/^(overload|override|final)$/.test(lastName(each) ?? ""));
    // Some classes define it only to refuse conversion.
    if (defs.some(isChanged) || code?.def.body.at(-1)?.kind === "raise") continue;
    if (/^(Never|NoReturn)$/.test((last.def.returns && lastName(last.def.returns)) ?? "")) continue;
    const refused = calls.find((call) => !defs.some((def) => takes(def, call)));
    const failing = code && !isChanged(code.def) && calls.find((call) => !takes(code.def, call));
    const call = refused ?? failing;
    if (!call) continue;
    yield {
      rule: "array-protocol",
      span: (defs[0] ?? last.def).name,
      message:
        `\`${call.witness}\` calls \`x.__array__(${call.passed})\`, which ` +
        `${refused ? "this signature" : "the code beside this stub"} does not take`,
      help: `NumPy expects \`__array__(self, dtype=None${passesCopy ? ", copy=None" : ""})\``,
      remedy: isStub && refused?.copy && !failing ? addingCopy(defs, module.file.text) : undefined,
    };
  }
}
