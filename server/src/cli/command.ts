/** Runs a command line: the only file that touches the process's streams and exit status. */
import { version } from "../../../package.json";
import { ConfigurationError } from "../workspace/configuration";
import { check } from "./check";
import { formatReport } from "./formats";
import {
  type CheckOptions,
  HELP,
  parseCommand,
  type StubReportOptions,
  UsageError,
  type WritingCommand,
} from "./options";
import { paletteFor, printable, withoutLogCommands } from "./terminal";

export async function runCommand(args: string[], serve: () => Promise<void>): Promise<void> {
  try {
    const command = parseCommand(args);
    if (command.kind === "serve") return await serve();
    for (const stream of [process.stdout, process.stderr]) stream.on("error", onStreamError);
    if (command.kind === "check" && command.options.watch) await runWatch(command.options);
    else if (command.kind === "check") await runCheck(command.options);
    else if (command.kind === "explain") await runExplain(command.rule);
    else if (command.kind === "stubReport") await runReport(command.options);
    else if (command.kind === "emitStubs" || command.kind === "annotate") await runWriting(command);
    else process.stdout.write(command.kind === "help" ? HELP : `arraylens ${version}\n`);
  } catch (error) {
    fail(error);
  }
}

function fail(error: unknown): void {
  const isExpected = error instanceof UsageError || error instanceof ConfigurationError;
  complain(isExpected ? error.message : `internal error: ${error}`);
  process.exitCode = 2;
}

/** Sets `exitCode` and never calls `exit`, which would cut off output still queued for a pipe. */
async function runCheck(options: CheckOptions): Promise<void> {
  const report = await check(options, complain);
  const hasErrors = report.summary.errors > 0 && !options.exitZero;
  process.exitCode = report.isIncomplete ? 2 : hasErrors ? 1 : 0;
  const palette = paletteFor(process.stdout.isTTY, process.env);
  process.stdout.write(await formatReport(report, options.format, palette));
}

async function runWatch(options: CheckOptions): Promise<void> {
  const { watchAndRun } = await import("./watch");
  const closed = new AbortController();
  process.stdout.on("error", () => closed.abort());
  const run = async (): Promise<void> => {
    if (process.stdout.isTTY && process.env.TERM !== "dumb") process.stdout.write("\x1b[2J\x1b[H");
    await runCheck(options).catch(fail);
  };
  await watchAndRun(options, run, complain, closed.signal);
  process.exitCode = 0;
}

async function runExplain(rule: string | undefined): Promise<void> {
  process.stdout.write((await import("./explain")).explain(rule));
}

async function runReport(options: StubReportOptions): Promise<void> {
  const { runStubReport } = await import("./stub-report");
  const palette = paletteFor(process.stdout.isTTY, process.env);
  const { output, status } = await runStubReport(options, palette, complain);
  process.exitCode = status;
  process.stdout.write(output);
}

async function runWriting(command: WritingCommand): Promise<void> {
  const { output, isIncomplete } =
    command.kind === "annotate"
      ? await (await import("./annotate")).annotate(command, process.stdout.isTTY, complain)
      : await (await import("./emit-stubs")).emitStubs(command, complain);
  process.exitCode = isIncomplete ? 2 : 0;
  process.stdout.write(output);
}

function complain(message: string): void {
  process.stderr.write(`arraylens: ${withoutLogCommands(printable(message))}\n`);
}

function onStreamError(this: NodeJS.WriteStream, error: NodeJS.ErrnoException): void {
  // The reader has seen enough, as in `arraylens --check | head`.
  if (error.code === "EPIPE" || this === process.stderr) return;
  complain(`cannot write the report: ${error.message}`);
  process.exitCode = 2;
}
