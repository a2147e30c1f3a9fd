import { parseArgs } from "node:util";
import { initParser } from "../../server/src/syntax/parser";
import { runCommand } from "../support/command";
import { pythonFor } from "../support/python";
import { describeGaps, findGaps } from "./coverage";
import { currentStubs } from "./engine";

void initParser().then(() =>
  runCommand(() => {
    const { values } = parseArgs({
      options: {
        env: { type: "string", multiple: true, default: [] },
        python: { type: "string", multiple: true, default: [] },
      },
    });
    const names = values.env.length + values.python.length > 0 ? values.env : ["main", "legacy"];
    const stubs = currentStubs();
    const counts = [...names, ...values.python].map((name) => {
      const gaps = findGaps(stubs, names.includes(name) ? pythonFor(name) : name);
      console.log([`${name}: ${gaps.length} gaps`, ...describeGaps(gaps)].join("\n  "));
      return gaps.length;
    });
    return counts.every((count) => count === 0);
  }),
);
