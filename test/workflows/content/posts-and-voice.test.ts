import { expect, test } from "vitest";
import { ARTICLE } from "../../support/studio.ts";
import { codesOf, newsroom } from "./newsroom.ts";

const { studio, finish, start, client, request, pending, decide } = await newsroom();

const SENTENCE = "The dam supplies power to the homes in the valley.";
const LONG = Array(8).fill(SENTENCE).join(" ");

test("a post that is too long goes back with its overshoot, and a second one that fits is kept", async () => {
  studio.on("post", ({ number }) => (number === 1 ? LONG : SENTENCE));
  const { output } = await finish({ channels: ["x"] });
  expect(studio.calls("post")[1].user).toContain(`${LONG.length - 280} over`);
  expect(output).toMatchObject({ posts: [{ text: SENTENCE }], warnings: [] });
});

test("a post that is still too long is cut at a sentence", async () => {
  studio.on("post", LONG);
  const { output } = await finish({ channels: ["x"] });
  expect([output.posts[0].text, ...codesOf(output)]).toEqual([Array(5).fill(SENTENCE).join(" "), "post_shortened"]);
  expect(studio.calls("post")).toHaveLength(2);
});

test("a post loses its Markdown, and any sentence with a number or a name that the article lacks", async () => {
  studio.on("post", `**${SENTENCE}** It cost 77 million. It was praised by Acme Hydro.\n\nIt opened in 1936.`);
  const { output } = await finish({ channels: ["linkedin"] });
  expect(studio.calls("post")[1].user).toMatch(/77 million.*Acme Hydro.*lacks/);
  expect([output.posts[0].text, ...codesOf(output)]).toEqual([
    `${SENTENCE}\n\nIt opened in 1936.`,
    "post_sentence_cut",
  ]);
});

test("a post that is nothing but invention is not passed in silence", async () => {
  studio.on("post", "It cost 77 million.");
  const { details } = await pending(await start({ channels: ["x"], review: ["social"] }));
  expect(codesOf(details)).toEqual(["post_unsupported"]);
});

test("each channel is briefed in its own voice", async () => {
  await finish({ channels: ["linkedin", "x", "bluesky", "mastodon", "threads"] });
  expect(new Set(studio.calls("post").map(({ system }) => system)).size).toBe(5);
});

test("language, audience, tone, length and house style reach every prompt", async () => {
  await client.styles.put("house", {
    guide: "Use metric units.",
    samples: ["A sample post."],
    bannedPhrases: ["river bed"],
  });
  const voice = { language: "Swiss German", audience: "anglers", tone: "dry", words: 345, style: "house" };
  const { run } = await finish({ ...voice, research: true, channels: ["x"], images: 1 });
  const prompts = studio.calls().filter(({ system }) => system);
  expect(new Set(prompts.map(({ kind }) => kind))).toEqual(
    new Set((await client.prompts.list()).map(({ name }) => name)),
  );
  for (const { system } of prompts)
    expect(system).toMatch(
      /Swiss German[\s\S]*anglers[\s\S]*dry[\s\S]*345[\s\S]*river bed[\s\S]*metric[\s\S]*A sample/,
    );
  expect(await run.text("article.md")).toContain("\nlanguage: Swiss German\n");
});

test("a banned phrase is sent for repair, and one that stays is reported", async () => {
  await client.styles.put("strict", { bannedPhrases: ["River-Bed", "each autumn", "pow"] });
  studio.on("repair", { fixes: [{ claim: 1, replacement: "It stands 221 metres above the river [1]." }] });
  const { run, output } = await finish({ style: "strict" });
  expect(await run.text("article.md")).not.toContain("river bed");
  expect(output.warnings.filter(({ code }) => code === "banned_phrase")).toEqual([
    { code: "banned_phrase", message: "The article uses “each autumn”, which the house style bans." },
  ]);
});

test("a run keeps its house style when the style is deleted, and a new run is refused", async () => {
  await client.styles.put("brief", { guide: "Be brief." });
  const run = await start({ style: "brief", review: ["article"], channels: ["x"] });
  await pending(run);
  await client.styles.delete("brief");
  await decide(run, "article", "approve");
  await run.ended();
  expect(studio.calls("post")[0].system).toContain("Be brief.");
  await expect(start({ style: "brief" })).rejects.toThrow(/^style: /);
  await expect(client.styles.get("brief")).rejects.toMatchObject({ status: 404 });
});

test("a fork can name a house style", async () => {
  await client.styles.put("terse", { guide: "Be terse." });
  await (await (await finish()).run.fork({ step: "article", input: { style: "terse" } })).ended();
  expect(studio.calls("article")[1].system).toContain("Be terse.");
});

test("a prompt's instructions can be replaced and restored, and its rules stay", async () => {
  await client.prompts.override("article", "Write it as a sea shanty.");
  expect(await (await finish()).run.text("article.md")).toContain(ARTICLE);
  await client.prompts.reset("article");
  await finish();
  const [own, usual] = studio.calls("article").map(({ system }) => system);
  expect(own).toMatch(/^Write it as a sea shanty\.[\s\S]*square brackets/);
  expect(usual).toMatch(/^You are a staff writer/);
  expect((await request("PUT", "/v1/prompts/sonnet", { instructions: "x" })).body.detail).toContain("outline, article");
});
