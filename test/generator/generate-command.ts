import { parseArgs } from "node:util";
import { initParser } from "../../server/src/syntax/parser";
import { currentStubs } from "../stubs/engine";
import { printable } from "../support/command";
import { pythonFor } from "../support/python";
import { runCampaign } from "./campaign";
import { KINDS, type Kind, UNSOUND } from "./judge";
import { startLibrary } from "./library";
import { formatFigures, listExamples, listRules, totalOf, unreached } from "./summary";

const USAGE = `Usage: npm run generate -- [options]
  --filter REGEX  only rules whose name matches, such as numpy.linalg or ndarray.sum
  --calls N       how many calls to make (default 5000)
  --seed N        (default 1)
  --env NAME      main (default) or legacy
  --python PATH   any other interpreter that has NumPy
  --show KINDS    any of ${KINDS.join(",")},unreached, or none (default: ${UNSOUND.join(",")})
  --examples N    the most to show of each kind for each rule (default 2)
  --by-rule       also prints the figures of each rule`;

function wholeNumber(option: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`--${option} takes a whole number, not "${text}".`);
  return Number(text);
}

async function main(): Promise<boolean> {
  const { values } = parseArgs({
    options: {
      filter: { type: "string", default: "" },
      calls: { type: "string", default: "5000" },
      seed: { type: "string", default: "1" },
      env: { type: "string", default: "main" },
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
    calls: wholeNumber("calls", values.calls),
    seed: wholeNumber("seed", values.seed),
    examples: wholeNumber("examples", values.examples),
    kinds: shown as Kind[],
  };
  await initParser();
  const library = await startLibrary(values.python ?? pythonFor(values.env));
  const findings = await runCampaign(currentStubs(), library, options).finally(library.close);
  const lines = [...listExamples(findings), ...(values["by-rule"] ? listRules(findings) : [])];
  if (shown.includes("unreached")) lines.push(`Not reached: ${unreached(findings).join(" ")}`);
  lines.push(`NumPy ${library.version}, seed ${options.seed}`, formatFigures(findings));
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
