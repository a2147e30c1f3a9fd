/** Runs VS Code as a local web server, with a profile of its own under `home`. */
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { CODE_SERVER } from "./install";

const ENTRY = join(CODE_SERVER, "out", "node", "entry.js");

export class CodeServer {
  private readonly args: string[];
  private readonly env: NodeJS.ProcessEnv;
  private child: ChildProcess | undefined;

  constructor(home: string, settings: object) {
    const data = join(home, "data");
    mkdirSync(join(data, "User"), { recursive: true });
    writeFileSync(join(data, "User", "settings.json"), JSON.stringify(settings));
    writeFileSync(join(home, "config.yaml"), "auth: none\n");
    this.args = [
      ENTRY,
      `--config=${join(home, "config.yaml")}`,
      `--user-data-dir=${data}`,
      `--extensions-dir=${join(home, "extensions")}`,
    ];
    // An empty gallery keeps it from calling any marketplace.
    this.env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  }

  async install(vsix: string): Promise<void> {
    const args = [...this.args, "--install-extension", vsix];
    await promisify(execFile)(process.execPath, args, { env: this.env });
  }

  /** Gives the host and port. */
  start(): Promise<string> {
    const args = [
      ...this.args,
      "--bind-addr=127.0.0.1:0",
      "--disable-telemetry",
      "--disable-update-check",
      "--disable-proxy",
    ];
    const child = spawn(process.execPath, args, { env: this.env, detached: true });
    this.child = child;
    // In a process group of its own, it would outlive an interrupted run.
    process.once("exit", () => this.kill());
    return new Promise((resolve, reject) => {
      let log = "";
      const read = (chunk: Buffer): void => {
        log += chunk;
        const address = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log)?.[1];
        if (address) resolve(address);
      };
      child.stdout.on("data", read);
      child.stderr.on("data", read);
      child.once("exit", () => reject(new Error(`code-server ended:\n${log}`)));
    });
  }

  async stop(): Promise<void> {
    const { child } = this;
    if (child && this.kill()) await once(child, "exit");
  }

  /** The whole group, which holds the extension hosts and their language servers. */
  private kill(): boolean {
    const { child } = this;
    this.child = undefined;
    if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return false;
    return process.kill(-child.pid, "SIGKILL");
  }
}
