import { describe, expect, test } from "vitest";
import { contentOutputSchema, reviewDetailsSchema } from "../../../client/wire/content.ts";
import { eventsOf, streamedText } from "../../support/galley.ts";
import { ARTICLE, DAM, gate, OUTLINE } from "../../support/studio.ts";
import { newsroom } from "./newsroom.ts";

const { client, request, pending, decide, studio, start } = await newsroom();

const versionOf = async (run, name) => (await run.artifacts()).find((each) => each.name === name)?.version;

test("a run that is approved at all four points makes every piece, and each is saved before it is asked about", async () => {
  const run = await start({ review: ["outline", "article", "social", "image"], channels: ["x"], images: 1 });
  for (const kind of ["outline", "article", "social", "image"]) {
    const { details } = await pending(run, kind);
    expect(await versionOf(run, reviewDetailsSchema.parse(details).artifact)).toBe(1);
    await decide(run, kind, "approve");
  }
  const events = await eventsOf(run);
  const { status, writer, output, title } = await run.get();

  expect({ status, writer, title }).toEqual({ status: "completed", writer: "scribe", title: "The Kessel dam" });
  expect(contentOutputSchema.parse(output)).toEqual(output);
  expect(output).toMatchObject({
    check: { method: "model", supported: 4, partial: 0, unsupported: 0 },
    posts: [{ channel: "x", artifact: "post-x.txt", fits: true }],
    images: [{ artifact: "image-1.png", alt: "A concrete dam at dawn." }],
    warnings: [],
  });
  expect(streamedText(events, "article")).toBe(ARTICLE);
  expect(await run.text("article.md")).toContain(
    `${ARTICLE}\n## Sources\n\n- [1] [The Kessel dam](${DAM.url})\n- [2] `,
  );
  expect(
    studio
      .calls()
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual(["article", "draw", "image", "judge", "outline", "post"]);
});

test("posts and images are made at the same time", async () => {
  const everyone = gate();
  const meet = async (call) => {
    if (studio.calls("post").length === 2 && studio.calls("draw").length === 2) everyone.open();
    await everyone.passed;
    return call.usual();
  };
  studio.on("post", meet);
  studio.on("draw", meet);
  const { output } = await (await start({ review: [], channels: ["x", "bluesky"], images: 2 })).ended();
  expect([...output.posts, ...output.images].map(({ artifact }) => artifact)).toEqual([
    "post-x.txt",
    "post-bluesky.txt",
    "image-1.png",
    "image-2.png",
  ]);
});

describe.each(["outline", "article"])("at the %s", (kind) => {
  test("a rejection cancels the run, with the reviewer's reason", async () => {
    const run = await start({ review: [kind], channels: ["x"] });
    await decide(run, kind, "reject", { feedback: "Off the subject." });
    expect((await eventsOf(run)).at(-1)).toMatchObject({
      type: "run.cancelled",
      data: { reason: expect.stringContaining("Off the subject.") },
    });
    expect(studio.calls("post")).toEqual([]);
  });

  test("a revision sees the last version and all feedback, and asks again", async () => {
    studio.on(kind, (call) =>
      kind === "outline"
        ? { ...OUTLINE, title: `Take ${call.number}` }
        : ARTICLE.replace("How", `Take ${call.number}: how`),
    );
    const run = await start({ review: [kind] });
    await decide(run, kind, "revise", { feedback: "Lead with the fish." });
    await decide(run, kind, "revise", { feedback: "Shorter." });
    expect((await decide(run, kind, "approve")).value).toContain("Take 3");

    expect((await run.ended()).status).toBe("completed");
    expect(studio.calls(kind)[2].user).toMatch(/Take 2[\s\S]*Lead with the fish\.[\s\S]*Shorter\./);
    expect(await run.text(`${kind}.md`, 1)).toContain("Take 1");
    expect((await run.approvals()).map(({ decision }) => decision)).toEqual(["revise", "revise", "approve"]);
  });

  test.each([42, "", " \n", { text: "x" }])("an edit to %j is refused, and the approval stays open", async (value) => {
    const approval = await pending(await start({ review: [kind] }));
    const { status, body } = await request("POST", `/v1/approvals/${approval.id}`, { decision: "edit", value });
    expect([status, body.detail]).toEqual([400, expect.stringMatching(/^value: /)]);
    expect((await client.approvals.get(approval.id)).status).toBe("pending");
  });
});

test("an edited outline is what the article is written from", async () => {
  const run = await start({ review: ["outline"] });
  await decide(run, "outline", "edit", { value: "\ufeff1. The spillway\r\n2. The cameras\r\n" });
  await run.ended();
  expect(await run.text("outline.md")).toBe("1. The spillway\n2. The cameras\n");
  expect(studio.calls("article")[0].user).toContain("<outline>\n1. The spillway\n2. The cameras\n");
});

describe("an edited article", () => {
  const edit =
    "# Counting salmon\n\nBiologists count the fish with cameras at the top of the ladder [2].\n\nAbout 9,000 salmon climb the ladder each autumn [2].\n";

  test("is kept word for word, checked again, and is what posts and images are made from", async () => {
    const run = await start({ review: ["article"], channels: ["linkedin"], images: 1 });
    await decide(run, "article", "edit", { value: edit });
    const { output } = await run.ended();

    const file = await run.text("article.md");
    expect(file).toMatch(/^---\ntitle: Counting salmon\n/);
    expect(file).toContain(`${edit}\n## Sources\n\n- [2] `);
    expect(output.posts[0].text).toBe("Biologists count the fish with cameras at the top of the ladder.");
    expect(studio.calls("image")[0].user).toContain("Counting salmon");
    const { items } = JSON.parse(await run.text("claims.json"));
    expect(items.map(({ verdict }) => verdict)).toEqual(["supported", "unsupported"]);
    expect(output.warnings.map(({ code }) => code)).toEqual(["claims_in_doubt"]);
    expect(studio.calls("repair")).toEqual([]);
    expect(await run.approvals()).toMatchObject([{ decision: "edit", value: ARTICLE, editedValue: edit }]);
  });

  test("may be the whole file, and only its new sentences are judged again", async () => {
    const run = await start({ review: ["article"] });
    await pending(run);
    const added = "The count has doubled since the ladder was rebuilt [2].";
    const file = await run.text("article.md");
    await decide(run, "article", "edit", { value: `${file.replace("- dams", "- hydropower")}\n${added}\n` });
    await run.ended();

    const after = await run.text("article.md");
    expect(
      [/^title:/gm, /^## Sources/gm, /^- \[1\]/gm, /- hydropower/g].map((pattern) => after.match(pattern).length),
    ).toEqual([1, 1, 1, 1]);
    expect(after).toContain(added);
    expect(studio.calls("judge")[1].user.match(/<claim /g)).toHaveLength(1);
  });
});

describe("at a post", () => {
  const startPost = () => start({ review: ["social"], channels: ["x"] });

  test("an edit replaces it, and one that does not fit is refused with its length", async () => {
    const run = await startPost();
    const { id } = await pending(run);
    const refused = await request("POST", `/v1/approvals/${id}`, { decision: "edit", value: "水".repeat(141) });
    expect([refused.status, refused.body.detail]).toEqual([400, expect.stringMatching(/282 .* 280/)]);

    await decide(run, "social", "edit", { value: "It stands 500 metres high." });
    const { output } = await run.ended();
    expect(await run.text("post-x.txt")).toBe("It stands 500 metres high.");
    expect(output.warnings).toEqual([{ code: "post_unsupported", message: expect.stringContaining("500") }]);
  });

  test("a revision writes it again and asks again", async () => {
    studio.on("post", ({ user }) => (user.includes("More fish.") ? "Salmon climb the ladder." : "The dam is tall."));
    const run = await startPost();
    await decide(run, "social", "revise", { feedback: "More fish." });
    await decide(run, "social", "approve");
    expect((await run.ended()).output.posts[0].text).toBe("Salmon climb the ladder.");
    expect(await run.text("post-x.txt", 1)).toBe("The dam is tall.");
  });
});

describe("at an image", () => {
  const startImage = () => start({ review: ["image"], images: 1 });

  test("new alt text is taken without drawing again", async () => {
    const run = await startImage();
    const { value } = await pending(run);
    await decide(run, "image", "edit", { value: { ...value, alt: "A wall of concrete." } });
    expect((await run.ended()).output.images[0].alt).toBe("A wall of concrete.");
    expect(studio.calls("draw")).toHaveLength(1);
  });

  test("a new prompt is drawn as it is, and its image has alt text", async () => {
    const run = await startImage();
    await decide(run, "image", "edit", { value: "A salmon in mid-leap" });
    expect((await run.ended()).output.images).toEqual([
      { artifact: "image-1.png", prompt: "A salmon in mid-leap", alt: "A salmon in mid-leap" },
    ]);
    expect(studio.calls("draw")[1].body.prompt).toBe("A salmon in mid-leap");
    expect(await versionOf(run, "image-1.png")).toBe(2);
  });

  test("a revision writes a new prompt, draws it and asks again", async () => {
    const run = await startImage();
    await decide(run, "image", "revise", { feedback: "At night." });
    await decide(run, "image", "approve");
    await run.ended();
    expect(studio.calls("image")[1].user).toContain("At night.");
    expect(await run.bytes("image-1.png", 2)).not.toEqual(await run.bytes("image-1.png", 1));
  });
});

test("with three approvals open, deciding one moves only its branch, and a rejection drops only its piece", async () => {
  const run = await start({ review: ["social", "image"], channels: ["x", "threads"], images: 1 });
  await expect.poll(async () => (await run.get()).status, { timeout: 60_000 }).toBe("waiting");
  const open = await run.approvals("pending");
  const about = (artifact) => open.find(({ details }) => details.artifact === artifact).id;
  expect(open).toHaveLength(3);

  await client.approvals.decide(about("post-x.txt"), { decision: "revise", feedback: "Again." });
  await expect.poll(() => run.approvals("pending"), { timeout: 60_000 }).toHaveLength(3);
  expect(
    await Promise.all(["post-x.txt", "post-threads.txt", "image-1.png"].map((name) => versionOf(run, name))),
  ).toEqual([2, 1, 1]);

  await client.approvals.decide(about("post-threads.txt"), { decision: "reject" });
  await client.approvals.decide(about("image-1.png"), { decision: "reject" });
  await decide(run, "social", "approve");
  const { output } = await run.ended();
  expect(output).toMatchObject({
    posts: [{ channel: "x" }],
    images: [],
    warnings: [{ code: "post_rejected" }, { code: "image_rejected" }],
  });
});

test("of twenty decisions at once, one wins, nineteen get 409, and the next steps run once", async () => {
  const run = await start({ review: ["article"], channels: ["x"], images: 1 });
  const { id } = await pending(run);
  const replies = await Promise.all(
    Array.from({ length: 20 }, () => request("POST", `/v1/approvals/${id}`, { decision: "approve" })),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(409)]);
  expect((await eventsOf(run)).filter(({ type }) => type === "approval.decided")).toHaveLength(1);
  expect([studio.calls("post").length, studio.calls("draw").length]).toEqual([1, 1]);
});

describe("a fork", () => {
  test("keeps what came before its step, takes the changed input, and outlives its source", async () => {
    const source = await start({ review: [], channels: ["x"] });
    await source.ended();
    const fork = await source.fork({ step: "article", input: { tone: "wry" } });
    await source.delete();

    expect(await fork.ended()).toMatchObject({
      status: "completed",
      forkedFrom: source.id,
      input: { tone: "wry", channels: ["x"] },
    });
    expect(studio.calls("outline")).toHaveLength(1);
    expect(studio.calls("article")[1].system).toContain('"wry"');
    expect(await fork.text("outline.md")).toContain(OUTLINE.title);
    expect(await versionOf(fork, "article.md")).toBe(1);
  });

  test("at a step inside the fan-out redoes each of its branches, and keeps the others", async () => {
    const source = await start({ review: [], channels: ["x", "bluesky"], images: 1 });
    const before = await source.ended();
    const fork = await source.fork({ step: "post" });
    expect((await fork.ended()).output).toEqual(before.output);
    expect([studio.calls("post").length, studio.calls("draw").length]).toEqual([4, 1]);
    expect(await fork.bytes("image-1.png")).toEqual(await source.bytes("image-1.png"));
  });

  test("can be given a step's result", async () => {
    const source = await start({ review: [] });
    await source.ended();
    const data = { outline: "# Mine\n\n## Only this", warnings: [], feedback: [], removed: [] };
    await (await source.fork({ step: "outline", result: { event: "outlined", data } })).ended();
    expect(studio.calls("outline")).toHaveLength(1);
    expect(studio.calls("article")[1].user).toContain("## Only this");
    await expect(source.fork({ step: "outline", result: { event: "outlined", data: {} } })).rejects.toThrow(
      /^result: .*outline/,
    );
    await expect(source.fork({ step: "post" })).rejects.toThrow(/^step: the run has not reached "post"/);
  });
});
