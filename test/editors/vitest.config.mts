import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    include: ["test/editors/*.test.ts"],
    globalSetup: ["test/editors/install.ts"],
    fileParallelism: false,
    reporters: ["verbose"],
    // These only end a hang.
    testTimeout: 5 * MINUTE,
    hookTimeout: 10 * MINUTE,
    expect: { poll: { timeout: 2 * MINUTE, interval: 200 } },
  },
});
