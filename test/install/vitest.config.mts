import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    include: ["test/install/*.test.ts"],
    reporters: ["verbose"],
    // These only end a hang.
    testTimeout: 10 * MINUTE,
    hookTimeout: 10 * MINUTE,
  },
});
