/** The interpreter as its callers see it: checks, queries, and what it keeps between them. */

import { Heap } from "../domain/heap";
import type { Span } from "../syntax/tree";
import { assignedNames, statementAt } from "../syntax/walk";
import { analyse, dependenciesOf, distinctFindings, hearsayFindings } from "./analysis";
import type { Analyzer, Binding, FileAnalysis, Host, SourceFile } from "./api";
import type { Context, Frame, Run } from "./context";
import { describeSketches, joinSketches, type Sketches } from "./describe";
import { Focus, firstDifference } from "./focus";
import { History } from "./history";
import { newInstalledState } from "./installed";
import { MAX_EDITED_FILES } from "./limits";
import { newMemo } from "./memo";
import type { Query } from "./queries/query";
import { onBench } from "./queries/trial";
import { Recorder, type RunRecord, runsThatCount } from "./records";
import { Lasting } from "./replay/lasting";
import { newReplays } from "./replay/replay";
import type { Harvest } from "./standalone";
import { newStatementMemo } from "./statement-memo";

export function newContext(host: Host): Context {
  const version = host.libraryVersion("numpy");
  const platform = host.setting("platform");
  const target = {
    version,
    legacy: version && version[0] === 1,
    platform: typeof platform === "string" ? platform : null,
  };
  // Every field is in this one literal, or V8 would keep the hottest object of all as a hash table.
  return {
    // There is no flow until a run starts, and every entry point starts one.
    run: undefined as unknown as Run,
    frame: undefined as unknown as Frame,
    live: true,
    doubt: 0,
    guards: 0,
    attempts: [],
    catchers: [],
    loopDepth: 0,
    steps: 0,
    deadline: Infinity,
    host,
    target,
    heap: new Heap(),
    stubs: new Map(),
    modules: new Map(),
    memo: newMemo(),
    lasting: new Lasting(),
    replays: null,
    hooks: new Map(),
    installed: newInstalledState(),
    internalErrors: [],
    importDepth: 0,
    effects: 0,
    arrayReads: 0,
    raises: 0,
    faults: 0,
    statements: null,
    lostAxis: null,
    switches: new Map(),
    followed: [],
    focus: null,
  };
}

function joinRecords(records: readonly RunRecord[]): Map<string, Map<number, Sketches>> {
  const byFile = new Map<string, Map<number, Sketches>>();
  for (const { recorder } of runsThatCount(records)) {
    for (const [path, bindings] of recorder.bindings) {
      const known = byFile.get(path) ?? new Map<number, Sketches>();
      byFile.set(path, known);
      for (const [start, sketches] of bindings)
        known.set(start, joinSketches(known.get(start) ?? [], sketches));
    }
  }
  return byFile;
}

interface Edited {
  /** As it was last checked; null before that. */
  text: string | null;
  readonly history: History;
}

export function createAnalyzer(host: Host): Analyzer {
  const ctx = newContext(host);
  const recorded = new Map<string, RunRecord[]>();
  let joined: Map<string, Map<number, Sketches>> | null = null;
  /** By path, the most recent last. */
  const edited = new Map<string, Edited>();
  const statements = newStatementMemo();
  const replays = newReplays();
  let focus: Focus | null = null;

  function editsOf({ path }: SourceFile): Edited {
    const entry = edited.get(path) ?? { text: null, history: new History(ctx) };
    edited.delete(path);
    edited.set(path, entry);
    const [oldest] = edited.keys();
    if (oldest && edited.size > MAX_EDITED_FILES) edited.delete(oldest);
    return entry;
  }

  /** Runs an analysis that also notes how the statement at `offset` is reached. */
  function focusing<T>(file: SourceFile, offset: number | null, body: () => T): T {
    const stmt = offset === null ? undefined : statementAt(file.tree, offset);
    // What was known before the line broke is the better.
    if (!stmt || (stmt.kind === "unparsed" && focus?.holdsFor(file, stmt))) return body();
    focus = new Focus(file, stmt, ctx.heap.mark());
    ctx.focus = focus;
    try {
      return body();
    } finally {
      ctx.focus = null;
    }
  }

  return {
    check(file, options): FileAnalysis {
      ctx.installed.callers.clear();
      const edits = editsOf(file);
      const { text } = edits;
      edits.text = file.text;
      const records = options?.recordTypes === true;
      const shortcut = text === null || records ? undefined : edits.history.skippingClean();
      const offset = text === null || text === file.text ? null : firstDifference(text, file.text);
      ctx.statements = shortcut ? statements : null;
      ctx.replays = replays;
      const harvest = focusing(file, offset, () =>
        analyse(ctx, file, () => (records ? new Recorder(null) : null), shortcut),
      );
      ctx.statements = null;
      if (records) recorded.set(file.path, harvest.records);
      joined = null;
      const findings = distinctFindings(harvest, file);
      if (ctx.installed.callers.size > 0) findings.push(...hearsayFindings(ctx, file, findings));
      ctx.replays = null;
      replays.local.clear();
      return {
        findings: findings.sort((a, b) => a.start - b.start),
        internalErrors: ctx.internalErrors,
        dependencies: dependenciesOf(harvest.module),
      };
    },
    bindings(file): Binding[] {
      joined ??= joinRecords([...recorded.values()].flat());
      const known = joined.get(file.path);
      return assignedNames(file.tree).map(({ id, start, end }) => ({
        file,
        start,
        end,
        name: id,
        ...describeSketches(ctx, known?.get(start)),
      }));
    },
    ask<T>(file: SourceFile, query: Query<T>, callers: readonly SourceFile[] = []): T[] {
      const newRecorder = (): Recorder => new Recorder({ path: file.path, query });
      const shortcut = editsOf(file).history.reaching(query.spans);
      const { records } = analyse(ctx, file, newRecorder, shortcut);
      for (const caller of callers) records.push(...analyse(ctx, caller, newRecorder).records);
      return runsThatCount(records).flatMap(({ recorder }) => recorder.answers as T[]);
    },
    askInstead<T>(file: SourceFile, span: Span, standIn: SourceFile, query: Query<T>) {
      const [stmt] = standIn.tree.body;
      if (!stmt || !focus?.holdsFor(file, span)) return undefined;
      const recorder = new Recorder({ path: file.path, query });
      focus.replay(ctx, stmt, recorder);
      return recorder.answers as T[];
    },
    tryCalls: (declarations, code, body) => onBench(ctx, declarations, code, body),
    afterTopLevel<T>(file: SourceFile, body: (ctx: Context, harvest: Harvest) => T): T {
      let answer: T | undefined;
      analyse(
        ctx,
        file,
        () => null,
        undefined,
        (_ctx, _run, harvest) => {
          ctx.live = true;
          answer = body(ctx, harvest);
        },
      );
      return answer as T;
    },
    invalidate(): void {
      recorded.clear();
      joined = null;
      focus = null;
      ctx.modules.clear();
      replays.shared.clear();
      ctx.lasting.forgetImports();
      ctx.installed = newInstalledState();
    },
  };
}
