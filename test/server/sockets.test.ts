import fc from "fast-check";
import { expect, test } from "vitest";
import { eventsOf, eventWhere, oneTo } from "../support/galley.ts";
import { ARTICLE, DAM, FISH, gate } from "../support/studio.ts";
import { newsroom } from "../workflows/content/newsroom.ts";

const { studio, socket, client, request, start, pending, decide } = await newsroom();

const input = { topic: "The Kessel dam", sources: [DAM, FISH], images: 0, channels: [] };
const answerTo = (id) => (message) => message.id === id;

test("a run's socket sends its events in order, and closes with 1000 after the last", async () => {
  const run = await start();
  const ws = await socket(`/v1/runs/${run.id}/ws`);
  await ws.next(() => false);
  expect([await ws.closed, ws.seen]).toEqual([1000, await eventsOf(run)]);
  expect(await (await socket(`/v1/runs/${run.id}/ws?after=${ws.seen.length}`)).closed).toBe(1000);
});

test("a watcher that drops at any points and reconnects with `after` sees every seq once", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), async (strides) => {
      const run = await start({ channels: ["x"] });
      const seen = [];
      for (let visit = 0; seen.at(-1)?.type !== "run.completed"; visit++) {
        const ws = await socket(`/v1/runs/${run.id}/ws?after=${seen.at(-1)?.seq ?? 0}`);
        await ws.next(() => ws.seen.length === strides[visit % strides.length]);
        ws.ws.terminate();
        seen.push(...ws.seen);
      }
      expect(seen.map(({ seq }) => seq)).toEqual(oneTo((await run.get()).seq));
    }),
    { seed: 11, numRuns: 5 },
  );
});

test("text arrives while the model is still writing, and closing the socket does not cancel the run", async () => {
  const rest = gate();
  studio.on("article", async (call) => {
    call.send(ARTICLE.slice(0, 30));
    await rest.passed;
    return ARTICLE.slice(30);
  });
  const ws = await socket("/v1/ws");
  ws.send({ type: "start", input: { ...input, review: [] } });
  const { runId, data } = await ws.next(({ type }) => type === "text.delta");
  expect(ARTICLE.startsWith(data.text)).toBe(true);
  ws.ws.close();
  await ws.closed;
  rest.open();
  expect((await client.run(runId).ended()).status).toBe("completed");
});

test("one socket starts, decides and cancels several runs, and each ack comes before its run's events", async () => {
  const ws = await socket("/v1/ws");
  ws.send({ type: "start", id: "a", input });
  ws.send({ type: "start", id: 2, input, workflow: "content" });
  const asked = [
    await ws.next(({ type }) => type === "approval.requested"),
    await ws.next(({ type }) => type === "approval.requested"),
  ];
  ws.send({ type: "decide", id: "d", approvalId: asked[0].data.approvalId, decision: "approve" });
  await ws.next(({ type }) => type === "run.completed");
  ws.send({ type: "cancel", id: "c", runId: asked[1].runId });
  await ws.next(({ type }) => type === "run.cancelled");
  ws.send({ type: "decide", id: "late", approvalId: asked[0].data.approvalId, decision: "reject" });
  expect(await ws.next(answerTo("late"))).toMatchObject({
    type: "error",
    error: { status: 409, code: "already_decided" },
  });

  for (const id of ["a", 2]) {
    const at = ws.seen.findIndex(answerTo(id));
    const run = client.run(ws.seen[at].result.id);
    expect(ws.seen.slice(at).filter(({ runId }) => runId === run.id)).toEqual(await eventsOf(run));
  }
});

test("a subscription starts after the number given, and nothing follows an unsubscribe", async () => {
  const run = await start({ review: ["article"] });
  const { seq } = await eventWhere(run, ({ type }) => type === "approval.requested");
  const ws = await socket("/v1/ws");
  ws.send({ type: "subscribe", runId: run.id, after: seq - 1 });
  await ws.next((event) => event.seq === seq);
  ws.send({ type: "unsubscribe", id: "u", runId: run.id });
  await ws.next(answerTo("u"));
  await decide(run, "article", "approve");
  await run.ended();
  ws.send({ type: "unsubscribe", id: "again", runId: run.id });
  await ws.next(answerTo("again"));
  expect(ws.seen.map(({ type }) => type)).toEqual(["ack", "approval.requested", "ack", "ack"]);
});

test("each bad message gets an error that names the cause, and the socket stays open", async () => {
  const ws = await socket("/v1/ws");
  const cases = [
    ["{nope", null, /not valid JSON/],
    ["null", null, /object/],
    [{ type: "dance", id: 1 }, 1, /^type: must be start/],
    [{ type: "start", id: 2, input: { topic: "" } }, 2, /^topic: /],
    [{ type: "subscribe", id: 3, runId: "x" }, 3, /no run/],
    [{ type: "subscribe", id: 4, runId: "x", since: 1 }, 4, /since/],
    [{ type: "decide", id: 5, approvalId: "x", decision: "maybe" }, 5, /^decision: must be approve/],
    ["x".repeat(11 * 1024 * 1024), null, /10 MiB/],
  ];
  for (const [message, id, detail] of cases) {
    ws.send(message);
    expect(await ws.next()).toMatchObject({ type: "error", id, error: { detail: expect.stringMatching(detail) } });
  }
  ws.send({ type: "start", id: 9, input: { ...input, review: [] } });
  expect(await ws.next()).toMatchObject({ type: "ack", id: 9 });
  await ws.next(({ type }) => type === "run.completed");
});

test("a socket for an unknown run, or from a foreign page, is refused at the upgrade", async () => {
  await expect(socket("/v1/runs/nope/ws")).rejects.toThrow("404");
  await expect(socket("/v1/ws", { Origin: "https://elsewhere.example" })).rejects.toThrow("403");
});

test("the inbox tells when an approval opens and when it closes", async () => {
  const ws = await socket("/v1/inbox");
  const { pending: before } = await ws.next();
  const run = await start({ review: ["outline"] });
  await pending(run);
  const { pending: after } = await ws.next(({ pending }) => pending > before);
  await run.cancel();
  expect(await ws.next(({ pending }) => pending < after)).toEqual({ pending: after - 1 });
});

test("/content sends lines of progress and then Done, Failed or an error, and takes another topic after each", async () => {
  const ws = await socket("/content");
  const outcome = (message) => [ws.send(message), ws.next(({ type }) => type !== "progress_event")][1];
  expect(await outcome({ subject: "x" })).toEqual({ type: "error", payload: expect.stringContaining("subject") });
  expect(await outcome({ topic: "The Kessel dam", research: true })).toEqual({ type: "results", payload: "Done" });
  expect(ws.seen).toContainEqual({ type: "progress_event", payload: "Saved article.md" });

  studio.on("outline", (call) => call.fail(401));
  expect(await outcome({ topic: "The Kessel dam" })).toEqual({ type: "results", payload: "Failed" });
  expect((await request("POST", "/basic", { topic: "x" })).body).toMatchObject({
    status: 502,
    detail: expect.stringContaining("OPENAI_API_KEY"),
  });
});
