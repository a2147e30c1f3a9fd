/** Puts each function of a file on trial. */
import type { SourceFile } from "../../../infer/api";
import type { Bench } from "../../../infer/queries/trial";
import type { ClassDef, FunctionDef } from "../../../syntax/tree";
import type { Project } from "../../../workspace/workspace";
import type { Acquittals } from "./acquittals";
import { Calls } from "./calls";
import { docstringIn, documentationOf } from "./documentation";
import { asOne, type Fault, type Setting } from "./fault";
import { Instances } from "./instances";
import { narrowInputs } from "./narrow-inputs";
import { contradictedResult, looseResult } from "./results";
import { nameOf, type Subject, subjectsOf } from "./subjects";
import { wideInputs } from "./wide-inputs";

export interface Examination {
  readonly subject: Subject;
  readonly setting: Setting;
  /** One for each overload. */
  readonly calls: readonly Calls[];
  readonly faults: readonly Fault[];
}

export interface Scope {
  readonly subjects: readonly Subject[];
  readonly isApi: (def: FunctionDef, owner: ClassDef | null) => boolean;
  /** Once the trials have taken this many steps, the remaining functions are passed over. */
  readonly steps: number;
  readonly acquittals: Acquittals | null;
}

/** The methods that are tried on an instance made from a list. */
const MAX_USERS = 8;

const isConstructor = ({ callee }: Subject): boolean => callee.name === "__init__";
const needsInstance = (subject: Subject): boolean =>
  (subject.access === "instance" || subject.access === "property") && !isConstructor(subject);

class Examiner {
  private readonly declared: readonly Subject[];
  private readonly written: readonly Subject[];
  private readonly calls = new Map<FunctionDef, Calls>();
  private readonly instances = new Map<ClassDef, Instances>();

  constructor(
    private readonly bench: Bench,
    private readonly file: SourceFile,
    private readonly code: SourceFile | null,
  ) {
    this.declared = subjectsOf(file);
    this.written = code ? subjectsOf(code) : [];
  }

  examine(subject: Subject, isApi: boolean): Examination {
    const { file, code } = this;
    const setting = { file, isStub: file !== code, isApi, body: this.bodyOf(subject) };
    // An annotated `self` picks an overload by what the instance is, which a stub's class cannot tell.
    const hasTypedSelf = subject.signatures.some(({ params }) => params[0]?.annotation);
    const isUndecidable = subject.isBound && subject.signatures.length > 1 && hasTypedSelf;
    const calls = isUndecidable ? [] : subject.signatures.map((def) => this.callsOf(subject, def));
    const faults = calls.flatMap((each) => {
      const wide = wideInputs(each, setting, () => this.usersOf(subject));
      const result =
        contradictedResult(each, setting, wide.length > 0) ??
        (isApi ? looseResult(each, setting, code !== null) : null);
      const narrow = isApi ? narrowInputs(each, setting) : [];
      return [...(result ? [result] : []), ...asOne(narrow), ...asOne(wide)];
    });
    return { subject, setting, calls, faults };
  }

  private twinOf({ callee }: Subject): Subject | undefined {
    return this.written.find(
      (each) => each.callee.name === callee.name && each.callee.owner === callee.owner,
    );
  }

  private bodyOf(subject: Subject): FunctionDef | null {
    return this.twinOf(subject)?.last ?? this.bench.definitionOf(subject.callee);
  }

  private callsOf(subject: Subject, def: FunctionDef): Calls {
    const known = this.calls.get(def);
    if (known) return known;
    const owners = isConstructor(subject) ? [subject, this.twinOf(subject)] : [];
    const holders = [def, this.bodyOf(subject), ...owners.map((each) => each?.owner)];
    const text = holders.map((each) => docstringIn(each?.body)).find((each) => each !== null);
    const doc = documentationOf(text ?? "");
    const calls = new Calls(this.bench, subject, def, doc, this.instancesFor(subject));
    this.calls.set(def, calls);
    return calls;
  }

  private instancesFor(subject: Subject): Instances | null {
    const { owner } = subject;
    if (!owner || !needsInstance(subject)) return null;
    const initialise = this.declared.find((each) => each.owner === owner && isConstructor(each));
    const instances =
      this.instances.get(owner) ??
      new Instances(owner, initialise ? this.callsOf(initialise, initialise.signatures[0]) : null);
    this.instances.set(owner, instances);
    return instances;
  }

  /** For a constructor, the methods that may use what it stores. */
  private usersOf(subject: Subject): Calls[] {
    return (isConstructor(subject) ? this.declared : [])
      .filter((each) => each.owner === subject.owner && needsInstance(each))
      .slice(0, MAX_USERS)
      .map((each) => this.callsOf(each, each.signatures[0]));
  }
}

/** `report` must take what it needs at once: the calls cannot be run later. */
export function examine<T>(
  { analyzer }: Project,
  file: SourceFile,
  code: SourceFile | null,
  { subjects, isApi, steps, acquittals }: Scope,
  report: (examination: Examination) => T[],
): T[] {
  if (subjects.length === 0) return [];
  return analyzer.tryCalls(file, code, (bench) => {
    const examiner = new Examiner(bench, file, code);
    return subjects.flatMap((subject) => {
      const isAdvised = isApi(subject.last, subject.owner);
      const key = `${nameOf(subject)} ${isAdvised}`;
      const facts = acquittals && bench.footprintOf([...subject.signatures, subject.last]);
      const isCleared = facts && acquittals.stands(key, facts);
      if (!isCleared && bench.steps > steps) return [];
      const reported = isCleared ? [] : report(examiner.examine(subject, isAdvised));
      if (facts && reported.length === 0) acquittals.keep(key, facts);
      return reported;
    });
  });
}
