import { describe, expect, onTestFinished, test } from "vitest";
import { postgresUrl } from "../support/postgres.ts";
import { audit } from "./audit.ts";
import { runChaos } from "./chaos.ts";
import { findPostgres, NO_BINARIES } from "./postgres-server.ts";
import { buildWithoutFence } from "./unfenced-build.ts";

/** The chaos test ends by itself when its runs stop moving, and says which promise was broken. */
const timeout = 900_000;

const lastOf = (log, wanted) => log.findLast(({ type }) => type === wanted);
const saidAgain = (log, event) => log.splice(log.indexOf(event), 0, event);

/** For each check of the audit, a way to spoil the record of a good run. */
const DAMAGE = {
  ending: ({ run }) => run.output.posts.pop(),
  log: ({ log }) => log.splice(3, 1),
  "one writer": ({ log }) => log.splice(-1, 0, lastOf(log, "text.delta")),
  collect: ({ log }) => saidAgain(log, lastOf(log, "step.completed")),
  watchers: ({ watched }) => saidAgain(watched.stream, watched.stream[5]),
  approvals: ({ decisions }) => decisions[0].answers.fill("won"),
  artifacts: ({ files }) => Object.assign(files[0], { status: 500 }),
  "model calls": ({ calls }) => calls.push({ ...calls.at(-1), serial: Number.MAX_SAFE_INTEGER }),
  text: ({ log }) => saidAgain(log, lastOf(log, "text.delta")),
};

test("on PGlite, runs keep every promise through kill -9, and the audit sees each one broken", {
  timeout,
}, async () => {
  const { violations, counts, records } = await runChaos({ seed: 1, runs: 6, pglite: true }, onTestFinished);
  expect(violations).toEqual([]);
  expect(counts.stepsRetried.interrupted).toBeGreaterThan(0);

  const good = records.find(({ run, decisions }) => run.status === "completed" && decisions.length > 0);
  for (const [check, damage] of Object.entries(DAMAGE)) {
    const record = structuredClone(good);
    damage(record);
    expect(audit(record)).toContainEqual(expect.stringMatching(`^${check}: `));
  }
});

test("the patch that takes the fence out still applies to the build", async () => {
  await expect(buildWithoutFence(onTestFinished)).resolves.toContain("galley-unfenced-");
});

if (postgresUrl) {
  // With CI set they run in any case, and fail for want of the binaries.
  const skip = !findPostgres() && !process.env.CI;
  describe(skip ? NO_BINARIES : "three servers on Postgres and S3", { skip, timeout }, () => {
    test("keep every promise through every fault", async () => {
      const { violations, counts } = await runChaos({ seed: 1, runs: 12 }, onTestFinished);
      expect(violations).toEqual([]);
      const { stepsRetried, runsRetried, resultsReadBack, reconnections } = counts;
      const { interrupted, object_store_unavailable, provider_unavailable } = stepsRetried;
      const felt = [interrupted, object_store_unavailable, provider_unavailable, runsRetried.request_refused];
      for (const count of [...felt, resultsReadBack, reconnections]) expect(count).toBeGreaterThan(0);
    });

    test("break a promise when the fence is taken out", async () => {
      const { violations } = await runChaos({ seed: 1, runs: 1, faults: ["freeze"], fence: false }, onTestFinished);
      expect(violations).toContainEqual(expect.stringMatching(/^(model calls|text|one writer): /));
    });
  });
}
