import { expect, test } from "vitest";
import { eventsOf, eventWhere, streamedText } from "../../support/galley.ts";
import { ARTICLE, OUTLINE } from "../../support/studio.ts";
import { codesOf, namesOf, newsroom } from "./newsroom.ts";

const { studio, start, finish } = await newsroom({ MODEL_STALL_SECONDS: "3", OPENAI_API_KEY: "sk-hush-hush" });

const HALF = ARTICLE.slice(0, 60);
const firstTime = (fault) => (call) => (call.number === 1 ? void fault(call) : call.usual());

test.each([
  ["a server error", (call) => call.fail(503)],
  ["a cut stream", (call) => [call.send(HALF), call.hangUp()]],
  ["a stalled stream", (call) => call.send(HALF)],
  ["an answer that ran out of room", (call) => [call.send(HALF), call.end("length")]],
  ["a refusal in plain words", (call) => [call.send("I'm sorry, but I can't help with that."), call.end()]],
  ["an answer that is only links", (call) => [call.send("# Dam\n\nhttps://invented.example/a"), call.end()]],
  ["a refusal", (call) => call.end("content_filter")],
])("after %s the article is written again, and watchers end up with it once", async (_, fault) => {
  studio.on("article", firstTime(fault));
  const { run, status } = await finish();
  expect(status).toBe("completed");
  expect(streamedText(await eventsOf(run), "article")).toBe(ARTICLE);
  expect(await run.text("article.md", 1)).toContain(ARTICLE);
  expect(studio.calls("outline")).toHaveLength(1);
});

test("a rate limit is waited out for as long as it asks", async () => {
  studio.on(
    "outline",
    firstTime((call) => call.fail(429, { message: "Slow down." }, { "Retry-After": "2" })),
  );
  const { run, status } = await finish();
  expect(status).toBe("completed");
  expect((await eventsOf(run)).find(({ type }) => type === "step.retrying").data).toMatchObject({
    delayMs: 2000,
    error: { code: "rate_limited" },
  });
});

test("an article that is always cut off is never saved, and the run can be retried from it", async () => {
  studio.on("article", (call) => void [call.send(HALF), call.end("length")]);
  const { run, status, error } = await finish();
  expect([status, error]).toEqual(["failed", expect.objectContaining({ code: "answer_cut_off", step: "article" })]);
  expect(studio.calls("article")).toHaveLength(4);
  expect(await namesOf(run)).not.toContain("article.md");

  studio.on("article", ARTICLE);
  await run.retry();
  expect((await run.ended()).status).toBe("completed");
  expect(studio.calls("outline")).toHaveLength(1);
});

test.each([
  [401, { message: "Incorrect API key provided: sk-hush-hush" }, "OPENAI_API_KEY"],
  [404, { message: "The model `scribe` does not exist", code: "model_not_found" }, "TEXT_MODEL"],
  [429, { message: "You exceeded your current quota", code: "insufficient_quota" }, "OPENAI_API_KEY"],
])("a %i with %j fails at once, names %s, and never falls back to the digest", async (status, error, setting) => {
  studio.on("outline", (call) => call.fail(status, error));
  const run = await start();
  const events = await eventsOf(run);
  expect(events.at(-1).data.error.message).toContain(setting);
  expect(JSON.stringify(events)).not.toContain("hush");
  expect(studio.calls()).toHaveLength(1);
  expect(await namesOf(run)).toEqual(["sources.json"]);
});

test("JSON in a fence, with a stray comma, needs no second call", async () => {
  studio.on("outline", `Here it is:\n\`\`\`json\n${JSON.stringify(OUTLINE).replace(/\}$/, ",}")}\n\`\`\``);
  expect((await finish()).status).toBe("completed");
  expect(studio.calls("outline")).toHaveLength(1);
});

test("JSON of the wrong shape goes back to the model with what was wrong", async () => {
  studio.on("outline", ({ number }) => (number === 1 ? { ...OUTLINE, sections: "two" } : OUTLINE));
  expect((await finish()).status).toBe("completed");
  expect(studio.calls("outline")[1].body.messages.slice(2)).toEqual([
    { role: "assistant", content: expect.stringContaining('"two"') },
    { role: "user", content: expect.stringContaining("sections") },
  ]);
});

test("reasoning reaches no delta and no artifact", async () => {
  studio.on(
    "article",
    `<think>A private plan, which is long enough to span several chunks of the stream.</think>\n${ARTICLE}`,
  );
  const { run } = await finish();
  expect(JSON.stringify(await eventsOf(run)) + (await run.text("article.md"))).not.toMatch(/private|think/);
});

test("watchers are told to drop reasoning that had only a closing tag", async () => {
  studio.on(
    "article",
    `A private plan, which is long enough to span several chunks of the stream.</think>\n${ARTICLE}`,
  );
  const { run } = await finish();
  expect(streamedText(await eventsOf(run), "article")).toBe(ARTICLE);
  expect(await run.text("article.md")).not.toContain("private");
});

test("an article in a code fence, with front matter and no title, is unwrapped and given the outline's title", async () => {
  studio.on("article", `\`\`\`markdown\n---\ntitle: Its own\n---\n${ARTICLE.replace(/^.*\n\n/, "")}\`\`\``);
  const file = await (await finish()).run.text("article.md");
  expect(file).toContain(`---\n\n${ARTICLE}`);
  expect(file).not.toMatch(/```|Its own/);
});

test("a failed post, image or judge is a warning that names the cause, and the article stands", async () => {
  const refuse = (call) => call.fail(404, { message: "No such model", code: "model_not_found" });
  studio.on("post", (call) => (call.system.includes("for X.") ? refuse(call) : call.usual()));
  studio.on("draw", refuse);
  studio.on("judge", refuse);
  const { status, output } = await finish({ channels: ["x", "bluesky"], images: 1 });
  expect([status, ...codesOf(output)]).toEqual(["completed", "judge_failed", "post_failed", "image_failed"]);
  expect(output).toMatchObject({ check: { method: "lexical" }, posts: [{ channel: "bluesky" }], images: [] });
  expect(output.warnings[2].message).toContain("IMAGE_MODEL");
});

test("cancelling a run aborts the model call in flight", async () => {
  studio.on("article", (call) => call.send(HALF));
  const run = await start();
  await eventWhere(run, ({ type }) => type === "text.delta");
  expect((await run.cancel()).status).toBe("cancelled");
  await studio.calls("article")[0].closed;
  expect((await eventsOf(run)).filter(({ type }) => type === "step.retrying")).toEqual([]);
  expect(await namesOf(run)).not.toContain("article.md");
});

test("NUL and lone surrogates in the topic, a source and the model's text do not stop a run", async () => {
  const odd = "a\0b \ud800 c";
  studio.on("article", `${ARTICLE}\nThe dam is ${odd} [1].\n`);
  const { status, input } = await finish({
    topic: odd,
    sources: [{ text: `${odd}. More text.`, title: odd }],
    channels: ["x"],
    images: 1,
  });
  expect([status, input.topic]).toEqual(["completed", odd]);
});
