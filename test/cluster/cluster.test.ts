import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createStore, eventsOf, oneTo, streamedText } from "../support/galley.ts";
import { spawnGalley } from "../support/galley-process.ts";
import { postgresUrl } from "../support/postgres.ts";
import { ARTICLE } from "../support/studio.ts";
import { describeFailover } from "./failover.ts";
import { describeOutages } from "./outages.ts";
import { INPUT, logOf, openSite } from "./site.ts";

// A test here starts up to three processes and may wait out a lease, all on a machine that may be busy.
vi.setConfig({ testTimeout: 300_000 });

test.each(["api", "worker"])("the role %s is refused on the embedded database, by name", async (ROLE) => {
  const store = await createStore({ embedded: true });
  onTestFinished(store.remove);
  expect(await spawnGalley(["serve"], { cwd: store.folder, env: { PORT: "0", ROLE } }).exited).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^ROLE: .*DATABASE_URL/),
  });
});

if (postgresUrl) {
  describe("servers on one database and one bucket", () => {
    test("start together, and a run started on one is watched on a second and approved on a third", async () => {
      const { studio, serve } = await openSite();
      const [first, second, third] = await Promise.all(["first", "second", "third"].map((name) => serve(name)));
      const { id } = await first.client.runs.start(INPUT);
      const watcher = await second.socket(`/v1/runs/${id}/ws`);
      const { data } = await watcher.next(({ type }) => type === "approval.requested");
      await third.client.approvals.decide(data.approvalId, { decision: "approve" });
      await watcher.next(() => false);

      const log = await logOf(first, id);
      expect([await watcher.closed, watcher.seen]).toEqual([1000, log]);
      expect([log.at(-1).type, log.map(({ seq }) => seq)]).toEqual(["run.completed", oneTo(log.length)]);
      expect(streamedText(log, "article")).toBe(ARTICLE);
      const kinds = studio.calls().map(({ kind }) => kind);
      expect(kinds.sort()).toEqual(["article", "draw", "image", "judge", "outline", "post"]);
      for (const { request, output } of [first, second, third]) {
        expect((await request("GET", `/v1/runs/${id}/artifacts/article.md`)).body).toContain("221 metres");
        expect(output.stderr).toBe("");
      }
    });

    test("split into an API that runs no step and a worker that serves only its health", async () => {
      const { serve, callers } = await openSite();
      const api = await serve("api", { ROLE: "api" });
      const run = await api.client.runs.start({ ...INPUT, review: [], images: 0 });
      const worker = await serve("worker", { ROLE: "worker" });
      expect((await eventsOf(api.client.run(run.id))).at(-1).type).toBe("run.completed");
      expect(callers()).toEqual(["worker", "worker", "worker", "worker"]);

      const paths = ["/health", "/ready", "/v1/runs", `/v1/runs/${run.id}/ws`, "/docs", "/openapi.json", "/"];
      const answers = await Promise.all(paths.map((path) => worker.request("GET", path)));
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 404, 404, 404, 404, 404]);
      expect((await worker.request("POST", "/v1/runs", INPUT)).body.detail).toContain("This is a worker");
      expect([api.output.stdout, worker.output.stdout]).toEqual([
        expect.stringMatching(/role +api/),
        expect.stringMatching(/role +worker(?![\s\S]*\/docs)/),
      ]);
      for (const server of [api, worker]) expect(await server.kill("SIGTERM")).toMatchObject({ code: 0, stderr: "" });
    });
  });
  describeFailover();
  describeOutages();
}
