import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/empty-data-dir.ts"],
    // Generous, because tests wait for events: these only end a test that would otherwise hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
