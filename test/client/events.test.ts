import fc from "fast-check";
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { createClient } from "../../client/index.ts";
import { createStore, eventsOf, oneTo, startGalley, streamedText } from "../support/galley.ts";
import { hold, json, raw, scriptedServer } from "../support/scripted-server.ts";
import { ARTICLE, DAM, FISH, startStudio } from "../support/studio.ts";
import { startRelay } from "./relay.ts";

const [studio, store] = await Promise.all([startStudio(), createStore()]);
let galley = await startGalley({ ...studio.env, ...store.env });
beforeEach(studio.reset);
afterAll(async () => {
  await Promise.all([galley.stop(), studio.stop()]);
  await store.remove();
});

const start = (input = {}) =>
  galley.client.runs.start({ topic: "The Kessel dam", sources: [DAM, FISH], images: 0, review: [], ...input });

async function all(events) {
  const seen = [];
  for await (const event of events) seen.push(event);
  return seen;
}

function pretendToBeABrowser() {
  vi.stubGlobal("document", {});
  // A browser's socket reports an error only to those who listen, where this one would throw.
  vi.stubGlobal(
    "WebSocket",
    class extends WebSocket {
      constructor(url) {
        super(url);
        this.on("error", () => {});
      }
    },
  );
  onTestFinished(() => void vi.unstubAllGlobals());
}

test.each(["server-sent events", "a websocket"])(
  "over %s, wherever connections are cut, every event after the given one arrives once and in order",
  async (transport) => {
    studio.on("article", `${ARTICLE}\n${"水🐟é ".repeat(300)}\n`);
    const run = await start();
    const truth = await eventsOf(run);
    if (transport === "a websocket") pretendToBeABrowser();

    const watcher = fc.record({
      cuts: fc.array(fc.integer({ min: 0, max: 5000 }), { minLength: 1, maxLength: 4 }),
      after: fc.integer({ min: 0, max: truth.length }),
    });
    let losses = 0;
    const resumes = async ({ cuts, after }) => {
      const relay = Object.assign(await startRelay(galley.url), { cuts: [...cuts] });
      const onConnection = (connected) => connected || losses++;
      const events = createClient({ url: relay.url }).run(run.id).events({ after, onConnection });
      expect(await all(events)).toEqual(truth.slice(after));
    };
    // Side by side, since each spends most of its time backing off.
    await Promise.all(fc.sample(watcher, { seed: 1936, numRuns: 60 }).map(resumes));
    expect(losses).toBeGreaterThan(60);
  },
);

test("a watcher outlasts a restart in the middle of the article, and hears of the loss and the return", async () => {
  studio.on("article", (call) => (call.number === 1 ? call.send("# A false start") : call.usual()));
  const { id } = await start();
  const relay = await startRelay(galley.url);
  const [seen, connections] = [[], []];
  const onConnection = (connected) => connections.push(connected);
  let restarted;
  for await (const event of createClient({ url: relay.url }).run(id).events({ onConnection })) {
    seen.push(event);
    if (event.type !== "text.delta" || event.data.step !== "article") continue;
    restarted ??= galley.stop().then(async () => {
      galley = await startGalley({ ...studio.env, ...store.env });
      relay.target = galley.url;
    });
  }
  await restarted;

  expect(seen.map(({ seq }) => seq)).toEqual(oneTo(seen.length));
  expect(seen.at(-1).type).toBe("run.completed");
  expect(streamedText(seen, "article")).toBe(ARTICLE);
  expect(connections).toEqual([false, true]);
});

test("an abort ends the loop quietly, makes ended() throw, and leaves the run alone", async () => {
  const run = await start({ review: ["article"] });
  const stop = new AbortController();
  const ended = run.ended({ signal: stop.signal }).catch((error) => error);
  let last;
  for await (last of run.events({ signal: stop.signal })) if (last.type === "approval.requested") stop.abort("Enough");

  expect([last.type, await ended]).toEqual(["approval.requested", "Enough"]);
  expect(await all(run.events({ signal: stop.signal }))).toEqual([]);
  expect((await run.cancel()).status).toBe("cancelled");
});

test("the inbox's count follows approvals as they open and close", async () => {
  const inbox = galley.client.approvals.watch();
  expect((await inbox.next()).value).toEqual({ pending: 0 });
  const run = await start({ review: ["article"] });
  for await (const { pending } of inbox) if (pending === 1) break;
  expect(await run.approvals("pending")).toHaveLength(1);
});

test.each(["server-sent events", "a websocket"])(
  "over %s, watching a run that does not exist throws",
  async (transport) => {
    if (transport === "a websocket") pretendToBeABrowser();
    await expect(all(galley.client.run("gone").events())).rejects.toMatchObject({ code: "run_not_found", status: 404 });
  },
);

const stream = (text) => (response) => response.writeHead(200, { "Content-Type": "text/event-stream" }).write(text);
const sent = (seq) => `data: {"seq":${seq}}\n\n`;
const watch = ({ url }, options?) => createClient({ url }).run("a").events(options);

test("leaving the loop closes the connection", async () => {
  const server = await scriptedServer(stream(sent(1)));
  for await (const _ of watch(server)) break;
  await server.requests[0].closed;
  expect(server.requests).toHaveLength(1);
});

test("an abort is heard while the server is slow to say whether the run has ended", async () => {
  const server = await scriptedServer(raw("", "text/event-stream"), hold);
  const stop = new AbortController();
  const seen = all(watch(server, { signal: stop.signal }));
  await server.request(1);
  stop.abort();
  expect(await seen).toEqual([]);
});

/** Records the client's own timers, so that a test can read them and fire them. */
function takeTimers() {
  const timers = new Set();
  const [set, clear] = [setTimeout, clearTimeout];
  vi.stubGlobal("setTimeout", (fire, ms, ...rest) => {
    if (!new Error().stack.split("\n")[2].includes("client/stream.ts")) return set(fire, ms, ...rest);
    const timer = { fire, ms };
    timers.add(timer);
    if (ms < 45_000) waits.push(ms);
    if (ms < 45_000) queueMicrotask(fire);
    return timer;
  });
  vi.stubGlobal("clearTimeout", (timer) => timers.delete(timer) || clear(timer));
  onTestFinished(() => void vi.unstubAllGlobals());
  const waits = [];
  return { timers, waits };
}

test("a busy or broken server is tried again after longer and longer waits, and a refusal is final", async () => {
  const { waits } = takeTimers();
  const busy = [json({ code: "busy", detail: "Later." }, 429), ...Array(6).fill(raw("Bad gateway", "text/html", 502))];
  const server = await scriptedServer(...busy, json({ code: "unauthorized", detail: "No." }, 401));
  await expect(all(watch(server))).rejects.toMatchObject({ code: "unauthorized" });

  const longest = [250, 500, 1000, 2000, 4000, 5000, 5000];
  expect(waits.map((ms, index) => ms >= longest[index] / 2 && ms <= longest[index])).toEqual(longest.map(() => true));
});

test("a silent connection is made again, but a slow reader is not taken for one", async () => {
  const { timers } = takeTimers();
  const server = await scriptedServer(stream(sent(1)), stream(sent(2)));
  const events = watch(server);
  await events.next();
  expect(timers.size).toBe(0);

  const next = events.next();
  await vi.waitUntil(() => timers.size === 1);
  for (const { fire } of [...timers]) fire();
  expect((await next).value).toEqual({ seq: 2 });
  expect(server.requests[1].url.search).toBe("?after=1");
  await events.return();
});
