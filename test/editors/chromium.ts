/** A headless Chromium that reaches nothing beyond this machine. */
import { execFileSync } from "node:child_process";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { ensurePackages } from "./system-packages";

/** Only ends a hang: a busy machine can be many times slower than an idle one. */
export const PATIENCE_MS = 120_000;

export interface Chromium {
  readonly page: Page;
  close(): Promise<void>;
}

export async function launchChromium(options: BrowserContextOptions = {}): Promise<Chromium> {
  ensurePackages("chromium");
  const browser = await chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  const context = await browser.newContext(options);
  context.setDefaultTimeout(PATIENCE_MS);
  await context.route(
    ({ protocol, hostname }) => protocol.startsWith("http") && hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  return { page: await context.newPage(), close: () => browser.close() };
}
