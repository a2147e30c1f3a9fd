/** Numbers facts, and groups of them, so that each is stored once. */
import type { Fact, Oracle, Question } from "./questions";

export class FactTable {
  readonly facts: Fact[] = [];
  readonly groups: number[][] = [];
  private readonly factNumbers = new Map<Question, number>();
  private readonly groupNumbers = new Map<string, number>();
  private readonly bySource = new Map<unknown, number | null>();

  constructor(private readonly oracle: Oracle) {}

  groupOf<T>(source: T, questionsOf: (source: T) => readonly Question[]): number | null {
    let group = this.bySource.get(source);
    if (group === undefined) {
      group = this.add(questionsOf(source));
      this.bySource.set(source, group);
    }
    return group;
  }

  private add(questions: readonly Question[]): number | null {
    const members: number[] = [];
    for (const asked of questions) {
      const fact = this.oracle.ask(asked);
      if (!fact) return null;
      const number = this.factNumbers.get(asked) ?? this.facts.push(fact) - 1;
      this.factNumbers.set(asked, number);
      members.push(number);
    }
    const key = members.sort((a, b) => a - b).join();
    const group = this.groupNumbers.get(key) ?? this.groups.push(members) - 1;
    this.groupNumbers.set(key, group);
    return group;
  }
}
