/** What an analysis can learn of its surroundings, as questions that a later run can ask again. */
import type { Host, SourceFile } from "../../infer/api";
import type { Layout } from "../layout";
import type { Source, Sources } from "../sources";
import { digestOf, type Outline, outlineOf } from "./outline";

type Topic =
  | ["import", from: string, name: string, level: number]
  | ["submodule", parent: string, name: string]
  | ["mentions", path: string, ...words: string[]]
  | ["isInstalled" | "installed", name: string]
  | ["text" | "skeleton", path: string]
  | ["body", path: string, name: string]
  | ["fileAt" | "holdsRules" | "isLibraryModule" | "packageAbovePrivate", path: string];

export type Question = string;

/** `content` is the digest of the file that had to be parsed for the answer, if one had. */
export type Fact = readonly [question: Question, answer: string, content: string];

export const question = (...topic: Topic): Question => topic.join("\0");

export class Oracle {
  private readonly facts = new Map<Question, Fact | null>();
  private readonly earlier: ReadonlyMap<Question, Fact>;
  private readonly contents = new Map<SourceFile, string>();
  private readonly outlines = new Map<SourceFile, Outline>();

  constructor(
    private readonly host: Host,
    private readonly layout: Layout,
    private readonly sources: Sources,
    earlier: readonly Fact[],
  ) {
    this.earlier = new Map(earlier.map((fact) => [fact[0], fact]));
  }

  contentOf(file: Source): string {
    const content =
      this.contents.get(file) ??
      digestOf(file.text, file.cells ? JSON.stringify([file.cells, file.written]) : "");
    this.contents.set(file, content);
    return content;
  }

  outlineOf(file: SourceFile): Outline {
    const outline = this.outlines.get(file) ?? outlineOf(file);
    this.outlines.set(file, outline);
    return outline;
  }

  /** Null if there is no answer, as for a file that has gone. */
  ask(asked: Question): Fact | null {
    let fact = this.facts.get(asked);
    if (fact === undefined) {
      try {
        fact = this.find(asked);
      } catch {
        fact = null;
      }
      this.facts.set(asked, fact);
    }
    return fact;
  }

  private find(asked: Question): Fact {
    const [kind, subject = "", ...rest] = asked.split("\0") as [Topic[0], ...string[]];
    if (kind !== "skeleton" && kind !== "body")
      return [asked, String(this.answer(kind, subject, rest)), ""];
    const file = this.sources.get(subject);
    const content = this.contentOf(file);
    const known = this.earlier.get(asked);
    if (known?.[2] === content) return known;
    const { skeleton, functions } = this.outlineOf(file);
    if (kind === "skeleton") return [asked, skeleton, content];
    const span = functions.get(rest[0] ?? "");
    return [asked, span ? digestOf(file.text.slice(span.start, span.end)) : "", content];
  }

  private answer(
    kind: Exclude<Topic[0], "skeleton" | "body">,
    subject: string,
    rest: readonly string[],
  ): string | boolean | undefined {
    const { host, layout, sources } = this;
    const [name = "", level] = rest;
    switch (kind) {
      case "import":
        return host.resolveImport(sources.get(subject), name, Number(level))?.id;
      case "submodule":
        return host.submodule({ id: subject, file: null }, name)?.id;
      case "mentions":
        return host.mentions?.(sources.get(subject), rest);
      case "isInstalled":
        return host.installed?.has(subject);
      case "installed": {
        const found = host.installed?.find(subject);
        return found && `${found.isPackage} ${found.file?.path}`;
      }
      case "text":
        return this.contentOf(sources.get(subject));
      case "fileAt":
        return layout.fileAt(subject) && this.contentOf(sources.get(subject));
      default:
        return layout[kind](subject);
    }
  }
}
