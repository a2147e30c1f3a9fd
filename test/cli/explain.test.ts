import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { RULES } from "../../server/src/domain/rules";
import { EXPLANATIONS, programOf, RULE_NAMES } from "../../server/src/features/explanations/manual";
import { builtChecker } from "../support/checker";
import { filesUnder, withScratchFolder } from "../support/files";
import { ROOT } from "../support/paths";
import { pythonFor } from "../support/python";
import type { Diagnostic } from "../support/report";
import { plainVariables } from "../workspace/scratch";

const run = (args: string, cwd = ROOT) =>
  spawnSync(process.execPath, [builtChecker().main, ...args.split(" ")], {
    cwd,
    env: plainVariables(),
    encoding: "utf8",
  });

describe("the examples", () => {
  const moduleOf = (rule: string, kind: string) => `library/${kind}_${rule.replaceAll("-", "_")}`;
  let diagnostics: Diagnostic[];
  let outcomes: Record<string, string[] | null>;

  beforeAll(() => {
    const programs: Record<string, string> = {};
    // Some advice is given only to a library.
    const files: Record<string, string> = {
      "arraylens.toml": '[rules]\nunused-ignore = "warning"\n',
      "library/__init__.py": "",
      "library/py.typed": "",
    };
    for (const [rule, { faulty, fixed, stubOf }] of Object.entries(EXPLANATIONS)) {
      for (const [kind, example] of Object.entries({ faulty, fixed })) {
        const module = moduleOf(rule, kind);
        programs[module] = files[`${module}.py`] = programOf(stubOf ?? example);
        if (stubOf) files[`${module}.pyi`] = programOf(example);
      }
    }
    const report = withScratchFolder((root) => {
      mkdirSync(join(root, "library"));
      for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
      return JSON.parse(run("--check --no-cache --format json", root).stdout);
    });
    expect(report.summary).toMatchObject({ internalErrors: 0, skipped: 0 });
    diagnostics = report.diagnostics;
    const runner = join(ROOT, "test", "cli", "run_examples.py");
    const input = JSON.stringify(programs);
    outcomes = JSON.parse(execFileSync(pythonFor(), [runner], { input, encoding: "utf8" }));
  });

  const rulesIn = (module: string) =>
    diagnostics.filter(({ file }) => file.startsWith(`${module}.`)).map(({ rule }) => rule);

  test.each(RULE_NAMES)("%s: the faulty one is reported, and ends as stated", (rule) => {
    const module = moduleOf(rule, "faulty");
    const { raises } = EXPLANATIONS[rule];
    expect(rulesIn(module)).toEqual([rule]);
    expect(outcomes[module]).toEqual(raises ? expect.arrayContaining([raises]) : null);
    // Python does not enforce annotations; any other error is a line that raises.
    if (RULES[rule].level === "error" && !rule.endsWith("annotation")) expect(raises).toBeDefined();
  });

  test.each(RULE_NAMES)("%s: the fixed one is clean, and runs", (rule) => {
    const module = moduleOf(rule, "fixed");
    expect(rulesIn(module)).toEqual([]);
    expect(outcomes[module]).toBeNull();
  });
});

describe("--explain", () => {
  test.each(["--explain matmul", "--explain=matmul"])("%s shows the fault and its fix", (args) => {
    const { status, stdout } = run(args);
    expect(status).toBe(0);
    expect(stdout).toContain(RULES.matmul.summary);
    expect(stdout).toMatch(
      /`ValueError`.* {4}y = x @ weights\n\nFixed:.* {4}y = x @ weights\.T\n/s,
    );
  });

  test("without a rule, it lists them all", () => {
    const [list] = run("--explain").stdout.split("\n\n");
    expect(list.split("\n").map((line) => line.split(" ")[0])).toEqual(Object.keys(RULES));
  });

  test.each([
    ["--explain brodcast", 'unknown rule "brodcast"; did you mean "broadcast"?'],
    ["--explain constructor", 'unknown rule "constructor"; --explain alone lists the rules'],
    ["--explain axis index", "--explain takes one rule"],
    ["--explain axis --format json", "--format cannot be used with --explain"],
  ])("%s is refused", (args, message) => {
    expect(run(args)).toMatchObject({ status: 2, stdout: "", stderr: `arraylens: ${message}\n` });
  });

  test("an ordinary check imports no explanation", () => {
    const importers = (pattern: RegExp, folder = "") =>
      filesUnder(join(ROOT, "server", "src", folder), ".ts").filter((path) =>
        pattern.test(readFileSync(path, "utf8")),
      );
    const lazy = ["explain.ts", "sarif.ts"].map((name) => join(ROOT, "server", "src", "cli", name));
    expect(importers(/from "[^"]*\/explanations\//).sort()).toEqual(lazy);
    expect(importers(/from "\.\/(explain|sarif)"/, "cli")).toEqual([]);
  });
});
