/** What imports and stubs have made. It stays the same from one checked file to the next. */
import { newestSymbolId, type SizeSymbol } from "../../domain/dim";
import { STUB_REALM } from "../../domain/heap";

export class Lasting {
  private readonly realms = new Set([STUB_REALM]);
  /** Ranges of symbol ids, in order: the last before each, and the last in it. */
  private readonly symbols: [number, number][] = [];

  /** Notes a finished run, with the newest symbol's id before and after it. */
  add(realm: number, before: number, after: number): void {
    this.realms.add(realm);
    if (before === after) return;
    // An import's range covers those of the imports that it led to.
    while ((this.symbols.at(-1)?.[0] ?? -1) >= before) this.symbols.pop();
    this.symbols.push([before, after]);
  }

  /** For when the imports are dropped. Any symbol that is met again is then a stub's. */
  forgetImports(): void {
    this.realms.clear();
    this.add(STUB_REALM, 0, newestSymbolId());
  }

  hasRealm(realm: number): boolean {
    return this.realms.has(realm);
  }

  hasSymbol({ id }: SizeSymbol): boolean {
    const range = this.symbols.findLast(([before]) => before < id);
    return range !== undefined && id <= range[1];
  }
}
