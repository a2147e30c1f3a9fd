import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { builtChecker, type Checker, withCurrentChecker } from "../support/checker";
import { printable, runCommand } from "../support/command";
import { filesUnder } from "../support/files";
import { DISAGREEMENT_KINDS, type DisagreementKind } from "./compare";
import { formatFigures, listDisagreements, measure, UNSOUND } from "./measure";
import {
  environmentOf,
  filePrograms,
  isSuite,
  mutantPrograms,
  type Program,
  SUITE_NAMES,
  suitePrograms,
} from "./suites";

const SHOWN_BY_DEFAULT = "false,wrong,text,unfinished";
const USAGE = `Usage: npm run oracle -- SUITE|FILE.py|DIR... [options]
  SUITE           ${SUITE_NAMES.join(", ")}, or docs:MODULE,CLASS...
  --mutants       the programs' mutants, in their place
  --env NAME      main, legacy or frameworks (default: that of the suite, or else main)
  --filter REGEX  only programs whose name matches, such as numpy.linalg
  --show KINDS    any of ${DISAGREEMENT_KINDS.join(",")}, or all, or none
                  (default: ${SHOWN_BY_DEFAULT})
  --built         use server/dist, not the current sources`;

runCommand(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      mutants: { type: "boolean", default: false },
      env: { type: "string" },
      filter: { type: "string", default: "" },
      show: { type: "string", default: SHOWN_BY_DEFAULT },
      built: { type: "boolean", default: false },
      help: { type: "boolean", default: false },
    },
  });
  if (values.help || positionals.length === 0) {
    console.log(USAGE);
    return values.help;
  }
  const kinds = parseKinds(values.show);
  const filter = new RegExp(values.filter);
  const environment = values.env ?? environmentOf(positionals.find(isSuite) ?? "");
  const programs = loadPrograms(positionals, environment, values.mutants).filter(({ name }) =>
    filter.test(name),
  );
  if (programs.length === 0) throw new Error("No program matches.");

  const work = (checker: Checker) => measure(checker, programs, environment);
  const result = values.built ? work(builtChecker()) : withCurrentChecker(work);
  for (const entry of listDisagreements(result, kinds)) console.log(entry);
  process.stderr.write(printable(result.stderr));
  console.log(formatFigures(result));
  return result.internalErrors === 0 && !result.disagreements.some((d) => UNSOUND.includes(d.kind));
});

function loadPrograms(targets: string[], environment: string, mutants: boolean): Program[] {
  const paths = targets.filter((target) => !isSuite(target));
  const missing = paths.find((path) => !existsSync(path));
  if (missing) throw new Error(`${missing} is neither a suite nor a path.\n${USAGE}`);
  const groups = new Map(
    targets.filter(isSuite).map((suite) => [suite, suitePrograms(suite, environment)]),
  );
  const files = new Set(paths.flatMap((path) => filesUnder(path, ".py")));
  if (files.size > 0) groups.set("files", filePrograms([...files], environment));
  return [...groups].flatMap(([label, programs]) =>
    mutants ? mutantPrograms(label, programs, environment) : programs,
  );
}

function parseKinds(text: string): readonly DisagreementKind[] {
  if (text === "all") return DISAGREEMENT_KINDS;
  if (text === "none") return [];
  return text.split(",").map((name) => {
    const kind = DISAGREEMENT_KINDS.find((known) => known === name);
    if (!kind) throw new Error(`--show takes ${DISAGREEMENT_KINDS.join(", ")}; not "${name}".`);
    return kind;
  });
}
