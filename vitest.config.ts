import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/empty-data-dir.ts"],
    // Tests spend much of their time waiting for other processes, so even two cores carry two files.
    maxWorkers: Math.min(4, availableParallelism()),
    // Generous, because tests wait for events: these only end a test that would otherwise hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
