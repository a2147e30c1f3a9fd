import { parseArgs } from "node:util";
import { initParser } from "../../server/src/syntax/parser";
import { currentStubs } from "../stubs/engine";
import { printable } from "../support/command";
import { pythonFor } from "../support/python";
import { type Options, runCampaign } from "./campaign";
import { FRAMEWORK_SUITES, generateFor } from "./frameworks/suites";
import { KINDS, type Kind, UNSOUND } from "./judge";
import { startLibrary } from "./library";
import { formatFigures, listExamples, listRules, totalOf, unreached } from "./summary";

const USAGE = `Usage: npm run generate -- [options]
  --library NAME  numpy (default), ${FRAMEWORK_SUITES.join(", ")}
  --filter REGEX  only rules whose name matches, such as numpy.linalg or ndarray.sum
  --calls N       how many calls to make (default 5000, or 1000 models)
  --seed N        (default 1)
  --env NAME      for NumPy: main (default) or legacy
  --python PATH   any other interpreter that has NumPy
  --show KINDS    any of ${KINDS.join(",")},unreached, or none (default: ${UNSOUND.join(",")})
  --examples N    the most to show of each kind for each rule (default 2)
  --by-rule       also prints the figures of each rule`;

function wholeNumber(option: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`--${option} takes a whole number, not "${text}".`);
  return Number(text);
}

async function generateForNumpy(python: string, options: Options) {
  const library = await startLibrary(python);
  const findings = await runCampaign(currentStubs(), library, options).finally(library.close);
  return { findings, name: "NumPy", version: library.version };
}

async function main(): Promise<boolean> {
  const { values } = parseArgs({
    options: {
      library: { type: "string", default: "numpy" },
      filter: { type: "string", default: "" },
      calls: { type: "string" },
      seed: { type: "string", default: "1" },
      env: { type: "string" },
      python: { type: "string" },
      show: { type: "string", default: UNSOUND.join(",") },
      examples: { type: "string", default: "2" },
      "by-rule": { type: "boolean", default: false },
      help: { type: "boolean", default: false },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return true;
  }
  const shown = values.show.split(",");
  const stray = shown.find((kind) => ![...KINDS, "unreached", "none"].includes(kind));
  if (stray !== undefined) throw new Error(`--show does not take "${stray}".\n${USAGE}`);
  const options = {
    filter: new RegExp(values.filter),
    calls: wholeNumber(
      "calls",
      values.calls ?? (values.library === "keras-models" ? "1000" : "5000"),
    ),
    seed: wholeNumber("seed", values.seed),
    examples: wholeNumber("examples", values.examples),
    kinds: shown as Kind[],
  };
  const isNumpy = values.library === "numpy";
  if (!isNumpy && (values.env ?? values.python) !== undefined)
    throw new Error("--env and --python are for NumPy only.");
  await initParser();
  const { findings, name, version } = isNumpy
    ? await generateForNumpy(values.python ?? pythonFor(values.env), options)
    : await generateFor(values.library, currentStubs(), options);
  const lines = [
    ...listExamples(findings, name),
    ...(values["by-rule"] ? listRules(findings) : []),
  ];
  if (shown.includes("unreached")) lines.push(`Not reached: ${unreached(findings).join(" ")}`);
  lines.push(`${name} ${version}, seed ${options.seed}`, formatFigures(findings));
  console.log(printable(lines.join("\n")));
  const total = totalOf(findings);
  return UNSOUND.every((kind) => total[kind] === 0);
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
