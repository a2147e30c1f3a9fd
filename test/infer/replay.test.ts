// A replayed call must leave everything as the call itself would.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { analyse, distinctFindings } from "../../server/src/infer/analysis";
import { newContext } from "../../server/src/infer/analyzer";
import { newReplays } from "../../server/src/infer/replay/replay";
import { initParser } from "../../server/src/syntax/parser";
import { Workspace } from "../../server/src/workspace/workspace";
import { filesUnder, withScratchFolder } from "../support/files";
import { pythonFor, sitePackagesOf } from "../support/python";

beforeAll(initParser);

/** The findings, and the steps that each run took, which differ as soon as any branch does. */
function course(paths, replays) {
  let ctx = null;
  const watchHost = (host) => {
    ctx ??= newContext(host);
    return host;
  };
  const workspace = new Workspace({ roots: [], variables: {}, python: pythonFor(), watchHost });
  workspace.projectOf(paths[0]);
  ctx.replays = replays;
  const steps = [];
  let { run } = ctx;
  Object.defineProperty(ctx, "run", {
    get: () => run,
    set(next) {
      if (run && !run.module.imported && !next?.module.imported) steps.push(ctx.steps);
      run = next;
    },
  });
  const findings = paths.flatMap((path) => {
    const file = workspace.sources.get(path);
    const harvest = analyse(ctx, file, () => null);
    replays?.local.clear();
    expect(ctx.internalErrors).toEqual([]);
    return distinctFindings(harvest, file).map(({ start, severity, message, help, related }) => ({
      line: file.text.slice(0, start).split("\n").length,
      severity,
      message,
      help,
      related: related.map((note) => `${note.file.path}:${note.start} ${note.message}`),
    }));
  });
  return { findings, steps, made: ctx.heap.clock };
}

function replayed(paths) {
  const [plain, quick] = [course(paths, null), course(paths, newReplays())];
  expect(quick.findings).toEqual(plain.findings);
  expect(quick.steps).toEqual(plain.steps);
  // Fewer scopes and objects were made, so some calls really were replayed.
  expect(quick.made).toBeLessThan(plain.made);
  return quick.findings;
}

const fixture = (name) => readFileSync(join(import.meta.dirname, "fixtures", name), "utf8");

test("results, changes, aliases and reports are those of the calls themselves", () => {
  withScratchFolder((folder) => {
    const [header, ...cases] = fixture("callers.py").split("\n\n\n");
    // A call is first measured, then noted, then recorded, and from then on replayed.
    const rounds = [1, 2, 3, 4, 5].flatMap((round) =>
      cases.map((text) => text.replace(/^def (\w+)/, `def $1_${round}`)),
    );
    const text = [header, ...rounds].join("\n\n\n");
    writeFileSync(join(folder, "library.py"), fixture("library.py"));
    writeFileSync(join(folder, "callers.py"), text);
    const marked = (mark) =>
      text.split("\n").flatMap((line, at) => (line.endsWith(`# ${mark}`) ? [at + 1] : []));
    const findings = replayed([join(folder, "callers.py")]);
    const lines = (wanted) =>
      findings.flatMap(({ severity, line }) => (severity === wanted ? [line] : []));
    expect(lines("error")).toEqual(marked("error"));
    expect(lines("warning")).toEqual(marked("warning"));

    const runner = `import callers, traceback
for name, case in vars(callers).items():
    if name[-1].isdigit():
        try: case(True)
        except ValueError as error: print(traceback.extract_tb(error.__traceback__)[1].lineno)`;
    const raised = execFileSync(pythonFor(), ["-W", "ignore", "-c", runner], { cwd: folder });
    expect(String(raised).trim().split("\n").map(Number)).toEqual(marked("error"));
  });
});

test("scikit-learn's tests take the same course with and without", () => {
  replayed(filesUnder(join(sitePackagesOf(), "sklearn", "decomposition", "tests"), ".py"));
});
