import { join } from "node:path";
import { configDefaults, defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These have commands of their own, such as `npm run test:editors`.
    exclude: [
      ...configDefaults.exclude,
      "test/editors/**",
      "test/install/**",
      "test/writing/real/**",
      "test/stub-report/**",
    ],
    // The commands that tests run must leave the user's own cache alone.
    env: { ARRAYLENS_CACHE_DIR: join(import.meta.dirname, ".cache", "arraylens") },
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: "100%",
    globalSetup: ["test/support/global-setup.ts"],
    // These only end a hang. Speed is measured by `npm run bench`, never by a test.
    testTimeout: 5 * MINUTE,
    hookTimeout: 10 * MINUTE,
  },
});
