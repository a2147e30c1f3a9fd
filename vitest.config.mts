import { configDefaults, defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These have commands of their own, `npm run test:editors` and `npm run test:stubs`.
    exclude: [
      ...configDefaults.exclude,
      "test/editors/**",
      "test/writing/real/**",
      "test/stub-report/**",
    ],
    globalSetup: ["test/support/global-setup.ts"],
    // These only end a hang. Speed is measured by `npm run bench`, never by a test.
    testTimeout: 5 * MINUTE,
    hookTimeout: 10 * MINUTE,
  },
});
