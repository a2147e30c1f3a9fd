/** What `arraylens --check --show-types --format json` prints, as an outside program sees it. */

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic extends Place {
  readonly endLine: number;
  readonly severity: "error" | "warning";
  readonly rule: string;
  readonly message: string;
  readonly help?: string | null;
}

export interface ArrayClaim {
  readonly dtype: string | null;
  readonly shape: readonly (number | string | null)[] | null;
}

export interface TypeEntry extends Place {
  readonly name: string;
  readonly text: string;
  readonly array?: ArrayClaim;
}

export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  readonly types: readonly TypeEntry[];
}

export interface Report extends Findings {
  readonly summary: {
    readonly files: number;
    readonly errors: number;
    readonly warnings: number;
    readonly internalErrors: number;
  };
}

/** Splits a batch's findings: the function returns those that lie in the given files. */
export function findingsByFile(findings: Findings): (files: readonly string[]) => Findings {
  const diagnostics = groupBy(findings.diagnostics, (entry) => entry.file);
  const types = groupBy(findings.types, (entry) => entry.file);
  return (files) => ({
    diagnostics: files.flatMap((file) => diagnostics.get(file) ?? []),
    types: files.flatMap((file) => types.get(file) ?? []),
  });
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
