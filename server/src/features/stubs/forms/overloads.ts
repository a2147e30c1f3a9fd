/** An overload that no call can choose, because an earlier one takes all its calls. */
import type { Parameter, Span } from "../../../syntax/tree";
import { descendants } from "../../../syntax/walk";
import { insert, replace } from "../../fixes/edits";
import { lineStartOf } from "../../fixes/imports";
import { lineAround } from "../../positions";
import { type Form, formOf, formText, membersOf } from "./form";
import {
  calleeText,
  type Fault,
  hasBuiltinBases,
  hasReceiver,
  isDecorated,
  placeOf,
  type Remedy,
  type Signature,
  type Subject,
} from "./subject";
import { Subsumption } from "./subsumption";

interface Slot extends Parameter {
  readonly type: Form;
}

interface Overload extends Signature {
  readonly slots: readonly Slot[];
}

const isPositional = ({ form }: Slot): boolean => form === "positionalOnly" || form === "ordinary";
const isKeyword = ({ form }: Slot): boolean => form === "keywordOnly" || form === "ordinary";
const isRequired = (slot: Slot): boolean =>
  !slot.default && (isPositional(slot) || isKeyword(slot));

function overloadOf(subject: Subject, signature: Signature): Overload {
  const place = placeOf(subject, signature);
  const slots = signature.def.params.map((param, at): Slot => {
    // `__x` is the older spelling of a positional-only parameter.
    const isHidden = /^__(?!.*__$)/.test(param.name) || (at === 0 && hasReceiver(signature));
    const form = isHidden && param.form === "ordinary" ? "positionalOnly" : param.form;
    return { ...param, form, type: formOf(param.annotation, place) };
  });
  return { ...signature, slots };
}

/** Whether `earlier` takes each call to `later` that has `count` positional arguments. */
function takesCalls(
  earlier: Overload,
  later: Overload,
  count: number,
  types: Subsumption,
): boolean {
  const slotAt = ({ slots }: Overload, at: number): Slot | undefined =>
    slots.filter(isPositional)[at] ?? slots.find(({ form }) => form === "star");
  const firsts = (overload: Overload): (Slot | undefined)[] =>
    Array.from({ length: count }, (_, at) => slotAt(overload, at));
  const [given, taken] = [firsts(later), firsts(earlier)];
  const left = later.slots.filter((slot) => !given.includes(slot));
  if (given.includes(undefined) || left.some((slot) => isRequired(slot) && !isKeyword(slot)))
    return true;
  const keywords = left.filter(isKeyword);
  const [extra, spare] = [later, earlier].map(({ slots }) =>
    slots.find(({ form }) => form === "doubleStar"),
  );
  const open = earlier.slots.filter((slot) => !taken.includes(slot));
  const isFilled = (slot: Slot): boolean =>
    isKeyword(slot) && keywords.some((each) => each.name === slot.name && isRequired(each));
  if (!open.filter(isRequired).every(isFilled)) return false;
  const fits = (to: Slot | undefined, from: Slot | undefined): boolean =>
    to !== undefined && from !== undefined && types.covers(to.type, from.type);
  const unnamed = earlier.slots
    .filter(isKeyword)
    .filter(({ name }) => !later.slots.some((slot) => isKeyword(slot) && slot.name === name));
  return (
    given.every((slot, at) => fits(taken[at], slot)) &&
    keywords.every((slot) => {
      const target = earlier.slots.find((each) => isKeyword(each) && each.name === slot.name);
      return !(target && taken.includes(target)) && fits(target ?? spare, slot);
    }) &&
    (!extra ||
      (fits(spare, extra) && unnamed.every((slot) => open.includes(slot) && fits(slot, extra))))
  );
}

function shadows(subject: Subject, earlier: Overload, later: Overload): boolean {
  if (!earlier.guards.every((guard) => later.guards.includes(guard))) return false;
  const rigid = new Set(
    later.owners.flatMap(({ typeParams, bases }) => [
      ...typeParams.map(({ name }) => name),
      ...bases
        .flatMap(({ value }) => descendants(value))
        .flatMap((node) => (node.kind === "name" ? node.id : [])),
    ]),
  );
  for (let count = Math.max(earlier.slots.length, later.slots.length) + 1; count >= 0; count--) {
    const types = new Subsumption(hasBuiltinBases(subject), rigid);
    if (!takesCalls(earlier, later, count, types)) return false;
  }
  return true;
}

const EXAMPLES: Readonly<Record<string, string>> = {
  float: "1.5",
  int: "1",
  bool: "True",
  complex: "1j",
  str: '"a"',
  None: "None",
  "list[float]": "[1.5]",
  "list[int]": "[1]",
  "Sequence[float]": "[1.5]",
  "Sequence[int]": "[1]",
  "np.ndarray": "np.ones(3)",
};

function exampleOf(type: Form): string {
  const [form = type] = membersOf(type);
  if (form.kind === "literal") return form.text;
  const text = formText(form);
  const [, isArray, scalar] = /^(NDArray\[)?(np\.(?:u?int|float|complex)\d+)\]?$/.exec(text) ?? [];
  if (scalar) return isArray ? `np.ones(3, ${scalar})` : `${scalar}(1)`;
  return Object.hasOwn(EXAMPLES, text) ? (EXAMPLES[text] as string) : `<${text}>`;
}

function callText(overload: Overload): string {
  const slots = overload.slots.slice(hasReceiver(overload) ? 1 : 0).filter(isRequired);
  const args = slots.map(
    (slot) => (slot.form === "keywordOnly" ? `${slot.name}=` : "") + exampleOf(slot.type),
  );
  return `${calleeText(overload)}(${args.join(", ")})`;
}

function reordering(subject: Subject, earlier: Overload, later: Overload): Remedy | undefined {
  const { file } = subject.module;
  if (earlier.guards.length !== later.guards.length || shadows(subject, later, earlier))
    return undefined;
  const lines: Span = {
    start: lineStartOf(file, later.def),
    end: lineAround(file.text, later.def.end).end,
  };
  const gap = /(\r?\n)+$/.exec(file.text.slice(0, lines.start))?.[0] ?? "";
  return {
    title: "Move this overload above the one that hides it",
    edits: [
      insert(lineStartOf(file, earlier.def), file.text.slice(lines.start, lines.end) + gap),
      replace({ start: lines.start - gap.length, end: lines.end }, ""),
    ],
  };
}

export function* unreachableOverloads(subject: Subject): Iterable<Fault> {
  const { file } = subject.module;
  for (const group of subject.functions) {
    let before: Overload[] = [];
    for (const signature of group) {
      if (!isDecorated(signature.def, "overload")) {
        before = [];
        continue;
      }
      const later = overloadOf(subject, signature);
      const earlier = before.find((each) => shadows(subject, each, later));
      before.push(later);
      if (!earlier) continue;
      const { start, end } = earlier.def.name;
      const remedy = reordering(subject, earlier, later);
      yield {
        rule: "unreachable-overload",
        span: later.def.name,
        message:
          `this overload is never chosen: overload ${before.indexOf(earlier) + 1} takes all its ` +
          `calls, such as \`${callText(later)}\``,
        help: remedy ? "put the narrower overload first" : "remove it, or tell the two apart",
        related: [{ file, start, end, message: "this overload is chosen instead" }],
        remedy,
      };
    }
  }
}
