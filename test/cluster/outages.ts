import { describe, expect, test } from "vitest";
import { eventsOf } from "../support/galley.ts";
import { unavailable } from "./bucket.ts";
import { INPUT, isDelta, logOf, openSite } from "./site.ts";

const input = { ...INPUT, review: [], images: 0 };

const outcomeOf = ({ status, headers, body }) => [status, headers.get("Retry-After"), body.code];

/** Not a test file of its own, since a file must hold a test on a machine with no Postgres too. */
export function describeOutages() {
  describe("a server", () => {
    /** A watcher on one server, and a run that another has written half of. */
    async function midArticle() {
      const { serve, holdArticle } = await openSite();
      const [troubled, other] = await Promise.all([serve("troubled", { ROLE: "api" }), serve("other")]);
      const held = holdArticle();
      const { id } = await other.client.runs.start(input);
      const watcher = await troubled.socket(`/v1/runs/${id}/ws`);
      await watcher.next(isDelta);
      const release = await held;
      const finish = () => release() ?? eventsOf(other.client.run(id));
      return { troubled, id, watcher, finish };
    }

    test("that loses its LISTEN connection brings its watchers up to date when it has one again", async () => {
      const { troubled, watcher, finish } = await midArticle();
      expect(troubled.line.deafen()).toBeGreaterThan(0);
      const log = await finish();
      troubled.line.mend();
      await watcher.next(() => false);
      expect([await watcher.closed, watcher.seen]).toEqual([1000, log]);
    });

    test("that loses its database answers 503 with the cause, and then heals with its watchers", async () => {
      const { troubled, id, watcher, finish } = await midArticle();
      const { request, line } = troubled;
      line.cutOff();
      const log = await finish();
      const asked = await Promise.all([
        request("POST", "/v1/runs", input),
        request("POST", `/v1/runs/${id}/cancel`),
        request("GET", `/v1/runs/${id}/events`, undefined, { Accept: "text/event-stream" }),
        request("GET", "/v1/approvals"),
      ]);
      expect(asked.map(outcomeOf)).toEqual(asked.map(() => [503, "5", "database_unavailable"]));
      expect(asked[0].body.detail).toMatch(/^The database does not answer(?!.*127\.0\.0\.1)/);
      expect(outcomeOf(await request("GET", "/ready"))).toEqual([503, "5", "not_ready"]);
      expect((await request("GET", "/health")).status).toBe(200);

      line.mend();
      await watcher.next(() => false);
      expect([await watcher.closed, watcher.seen]).toEqual([1000, log]);
      expect((await request("GET", "/ready")).status).toBe(200);
      expect((await request("GET", "/v1/runs")).body.items).toHaveLength(1);
    });

    test("that loses its object store answers 503 with the cause, for what needs the store", async () => {
      const { serve, bucket } = await openSite();
      const { client, request } = await serve("only");
      const { id } = await client.runs.start(input);
      await eventsOf(client.run(id));
      const article = () => request("GET", `/v1/runs/${id}/artifacts/article.md`);

      bucket.disturb(unavailable);
      const asked = [
        await article(),
        await request("POST", "/v1/sources", "Tides rise.", { "Content-Type": "text/plain" }),
      ];
      expect(asked.map(outcomeOf)).toEqual(asked.map(() => [503, "5", "object_store_unavailable"]));
      expect((await request("GET", `/v1/runs/${id}`)).status).toBe(200);
      bucket.mend();
      expect((await article()).status).toBe(200);
    });

    test("whose object store is away for a while leaves a step all its attempts for the model", async () => {
      const { studio, serve, bucket } = await openSite();
      const server = await serve("only");
      studio.on("post", (call) => {
        if (call.number === 1) bucket.disturb(unavailable);
        return call.number <= 2 ? void call.fail(500) : call.usual();
      });
      const run = server.client.run((await server.client.runs.start(input)).id);
      const codes = [];
      for await (const { type, data } of run.events()) {
        if (type === "step.retrying" && codes.push(data.error.code) === 4) bucket.mend();
      }
      expect(codes.filter((code) => code === "provider_unavailable")).toHaveLength(2);
      expect(await run.get()).toMatchObject({ status: "completed", output: { posts: [{}], warnings: [] } });
    });

    test("whose object store stays away fails the run rather than drop a post, and a retry asks the model nothing", async () => {
      const { studio, serve, bucket } = await openSite();
      const server = await serve("only");
      studio.on("post", (call) => bucket.disturb(unavailable) ?? call.usual());
      const run = server.client.run((await server.client.runs.start(input)).id);
      expect((await eventsOf(run)).at(-1)).toMatchObject({
        type: "run.failed",
        data: { error: { step: "post", code: "object_store_unavailable" } },
      });

      bucket.mend();
      await run.retry();
      await eventsOf(run);
      const { output } = (await logOf(server, run.id)).at(-1).data;
      expect([output.posts.length, output.warnings, studio.calls("post").length]).toEqual([1, [], 1]);
    });
  });
}
