import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createMessageConnection, type PublishDiagnosticsParams } from "vscode-languageserver/node";
import { ROOT } from "../support/paths";
import { plainVariables, scratchProject } from "../workspace/scratch";

const FAULTY = "import numpy as np\nnp.zeros((3, 4)) + np.ones(3)\n";

/** A user's shell: without the tools and the project that `npm run` adds. */
const env = Object.fromEntries(
  Object.entries(plainVariables()).filter(
    ([name]) => !/^(GIT_|npm_(?!config_)|npm_config_(loglevel|(local_|global_)?prefix))/.test(name),
  ),
);
env.PATH = env.PATH?.replace(/[^:]*node_modules\/\.bin:/g, "");

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const install = (cwd: string, ...args: string[]) =>
  run(cwd, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...args);

const scratch = mkdtempSync(join(tmpdir(), "arraylens-install-"));
const repository = join(scratch, "repository");
const gitUrl = `git+${pathToFileURL(repository)}`;

// A repository of the working tree, so that uncommitted work counts and nothing built does.
beforeAll(() => {
  const names = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of names.split("\0")) {
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(repository, name));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(repository, "git", ...settings.flatMap((each) => ["-c", each]), "commit", "-qm", "Snapshot");
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("from `npm pack`", async () => {
  symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"));
  const tarball = run(repository, "npm", "pack", "--silent", "--pack-destination", scratch).trim();
  const prefix = scratchProject({});
  install(prefix, "--global", "--prefix", prefix, "--offline", join(scratch, tarball));
  await expectToWork(join(prefix, "bin", "arraylens"));
});

test("from a git URL, into a project", async () => {
  const project = scratchProject({ "package.json": "{}" });
  install(project, "--allow-git=root", gitUrl);
  await expectToWork(join(project, "node_modules", ".bin", "arraylens"));
});

// pre-commit passes `--install-links`.
test.each(["--install-links", "--no-install-links"])(
  "from a git URL, globally, with %s",
  async (links) => {
    const prefix = scratchProject({});
    install(prefix, "--global", "--prefix", prefix, "--allow-git=root", links, gitUrl);
    await expectToWork(join(prefix, "bin", "arraylens"));
  },
);

async function expectToWork(command: string): Promise<void> {
  const cwd = scratchProject({ "a.py": FAULTY });
  const checked = spawnSync(command, ["--check"], { cwd, env, encoding: "utf8" });
  expect(checked).toMatchObject({ status: 1, stderr: "" });
  expect(checked.stdout).toContain("error[broadcast]");
  expect(run(cwd, command, "--explain", "broadcast")).toContain("keepdims");

  const server = spawn(command, ["--stdio"], { cwd, env, stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  const exited = once(server, "exit").finally(() => connection.dispose());
  const published = new Promise<PublishDiagnosticsParams>((resolve, reject) => {
    connection.onNotification("textDocument/publishDiagnostics", resolve);
    exited.then(() => reject(new Error("The server ended before it reported anything.")));
  });
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri: pathToFileURL(cwd).href,
    capabilities: { textDocument: { publishDiagnostics: { codeDescriptionSupport: true } } },
  });
  await connection.sendNotification("initialized", {});
  const uri = pathToFileURL(join(cwd, "a.py")).href;
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "python", version: 1, text: FAULTY },
  });
  const { diagnostics } = await published;
  expect(diagnostics).toMatchObject([{ code: "broadcast" }]);
  expect(existsSync(fileURLToPath(diagnostics[0].codeDescription?.href ?? ""))).toBe(true);
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  expect(await exited).toEqual([0, null]);
}
