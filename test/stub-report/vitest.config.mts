import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    include: ["test/stub-report/*.test.ts"],
    reporters: ["verbose"],
    // These only end a hang.
    testTimeout: 5 * MINUTE,
    hookTimeout: 20 * MINUTE,
  },
});
