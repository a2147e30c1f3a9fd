import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    include: ["test/writing/real/*.test.ts"],
    reporters: ["verbose"],
    // This only ends a hang.
    testTimeout: 20 * MINUTE,
  },
});
