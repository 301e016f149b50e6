import { afterAll, describe, expect, test } from "vitest";
import { createClient, GalleyError } from "../../client/index.ts";
import { aboutSchema } from "../../client/wire/about.ts";
import { checkSchema, contentOutputSchema, sourceSchema } from "../../client/wire/content.ts";
import { graphSchema, runSchema } from "../../client/wire/runs.ts";
import { connect, startGalley } from "../support/galley.ts";
import { hangUp, json, raw, scriptedServer } from "../support/scripted-server.ts";
import { ARTICLE, DAM, FISH, startStudio } from "../support/studio.ts";

const studio = await startStudio();
const keys = "ada:admin:secret,vic:viewer:looking";
const { url, stop } = await startGalley({ ...studio.env, API_KEYS: keys, FETCH_ALLOW_HOSTS: "127.0.0.1" });
const { client, pending, decide } = connect(url, "secret");
afterAll(() => Promise.all([stop(), studio.stop()]));

const input = { topic: "The Kessel dam", sources: [DAM, FISH], images: 0, channels: [] };

describe("calls", () => {
  test("a run is started, edited, read by version, forked and deleted", async () => {
    const run = await client.runs.start({ ...input, images: 1 });
    const { id } = await decide(run, "article", "edit", { value: "# Café\n\nThe dam is tall.\n" });
    const ended = await run.ended();
    expect(runSchema.parse(ended)).toEqual(ended);
    expect(contentOutputSchema.parse(ended.output).article.title).toBe("Café");
    expect(await run.approvals("decided")).toMatchObject([{ id, decision: "edit", decidedBy: "ada" }]);
    expect(await run.text("article.md")).toContain("# Café");
    expect(await run.text("article.md", 1)).toContain(ARTICLE);
    const image = (await run.artifacts()).find(({ name }) => name === "image-1.png");
    expect(await run.bytes("image-1.png")).toHaveLength(image.size);
    expect(run.artifactUrl("article.md", 1)).toBe(`${url}/v1/runs/${run.id}/artifacts/article.md?version=1`);

    const fork = await run.fork({ step: "article", input: { review: [] } });
    expect(await fork.ended()).toMatchObject({ status: "completed", forkedFrom: run.id });
    expect(await run.delete()).toBeUndefined();
    await expect(run.get()).rejects.toMatchObject({ code: "run_not_found", status: 404 });
  });

  test("a failed run is a value, and can be retried with a higher budget", async () => {
    const run = await client.workflows.start("content", { ...input, review: [], budget: { tokens: 1 } });
    expect(await run.ended()).toMatchObject({ status: "failed", output: null, error: { code: "budget_exceeded" } });
    await run.retry({ budget: { tokens: 900_000 } });
    expect((await run.ended()).status).toBe("completed");
  });

  test("an idempotency key starts one run, and lists are filtered and paged", async () => {
    const start = (idempotencyKey) => client.runs.start({ ...input, topic: "Weirs & locks" }, { idempotencyKey });
    const [first, again, second] = [await start("one"), await start("one"), await start("two")];
    expect(again.id).toBe(first.id);

    const filter = { search: "weirs & locks", brief: true, limit: 1, status: undefined };
    const page = await client.runs.list(filter);
    expect(page.items).toMatchObject([{ id: second.id, input: null }]);
    expect(await client.runs.list({ ...filter, cursor: page.nextCursor })).toMatchObject({
      items: [{ id: first.id }],
      nextCursor: null,
    });
    const { id } = await pending(first);
    expect((await client.approvals.list({ run: first.id, status: "pending" })).items).toMatchObject([{ id }]);
  });

  test("sources are uploaded as text, bytes or a blob, or fetched, and claims are checked against them", async () => {
    for (const body of [DAM.text, Buffer.from(`..${DAM.text}`).subarray(2), new Blob([DAM.text])]) {
      expect(sourceSchema.parse(await client.sources.upload(body, { name: "dam #1.txt" })).text).toBe(DAM.text);
    }
    const site = await scriptedServer(raw(FISH.text, "text/plain"));
    const { id } = await client.sources.fetch(`${site.url}/fish.txt`);
    expect((await client.sources.get(id)).text).toBe(FISH.text);
    const check = await client.check({ claims: ["A fish ladder was added to the dam in 1988."], sources: [{ id }] });
    expect(checkSchema.parse(check).items).toMatchObject([{ verdict: "supported" }]);
    await client.sources.delete(id);
    await expect(client.sources.get(id)).rejects.toMatchObject({ code: "source_not_found" });
  });

  test("styles and prompts are stored and removed", async () => {
    const style = await client.styles.put("house", { guide: "Plain words." });
    expect([await client.styles.get("house"), ...(await client.styles.list())]).toEqual([style, style]);
    await client.styles.delete("house");
    expect(await client.styles.list()).toEqual([]);

    const [{ name }] = await client.prompts.list();
    expect(await client.prompts.override(name, "Be brief.")).toMatchObject({ name, overridden: true });
    await client.prompts.reset(name);
    expect((await client.prompts.list())[0]).toMatchObject({ name, overridden: false });
  });

  test("the server describes itself, its workflows and a post's length", async () => {
    expect(aboutSchema.parse(await client.about())).toMatchObject({ writer: "scribe", caller: { name: "ada" } });
    expect(await client.workflows.list()).toContainEqual(expect.objectContaining({ name: "content" }));
    expect(graphSchema.parse(await client.workflows.graph("content")).nodes).toContainEqual({
      step: "article",
      kind: "step",
    });
    expect(await client.measure("x", "Hello")).toEqual({ length: 5, limit: 280, fits: true });
  });

  test("a session's cookie stands in for the key, through the caller's own fetch", async () => {
    let cookie = "";
    const page = createClient({
      url,
      async fetch(address, init) {
        const response = await fetch(address, { ...init, headers: [...init.headers, ["Cookie", cookie]] });
        cookie = response.headers.get("Set-Cookie")?.split(";")[0] ?? cookie;
        return response;
      },
    });
    await page.session.signIn("looking");
    expect((await page.about()).caller.name).toBe("vic");
    await page.session.signOut();
    await expect(page.about()).rejects.toMatchObject({ code: "unauthorized", status: 401 });
  });

  test("a path in the url is kept, an id stays one segment, and every page of approvals is read", async () => {
    const proxy = await scriptedServer(
      json({}),
      json({}),
      json({ items: [1], nextCursor: "c" }),
      json({ items: [2], nextCursor: null }),
    );
    const behind = createClient({ url: `${proxy.url}/galley/` });
    await behind.run("a/b?c").get();
    await behind.run("..").get();
    expect(await behind.run("a").approvals()).toEqual([1, 2]);
    expect(proxy.requests.slice(0, 2).map(({ url }) => url.pathname)).toEqual([
      "/galley/v1/runs/a%2Fb%3Fc",
      "/galley/v1/runs/%22..%22",
    ]);
    expect(proxy.requests[3].url.searchParams.get("cursor")).toBe("c");
  });
});

describe("errors", () => {
  test("a refusal is a GalleyError with the server's code, status and words", async () => {
    const error = await client.runs.start({ topic: "Dams", images: 99 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(GalleyError);
    expect(error).toMatchObject({ code: "invalid_request", status: 400, message: expect.stringContaining("images") });
    await expect(createClient({ url, apiKey: "looking" }).runs.start(input)).rejects.toMatchObject({ status: 403 });
  });

  test("of two decisions at once, one throws already_decided", async () => {
    const { id } = await pending(await client.runs.start(input));
    const results = await Promise.allSettled([1, 2].map(() => client.approvals.decide(id, { decision: "approve" })));
    expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["already_decided"]);
  });

  const cutOff = (response) => response.writeHead(200, { "Content-Length": 99 }).write("{", () => response.destroy());

  test.each([
    ["hangs up", hangUp, "unreachable", 0],
    ["breaks off its reply", cutOff, "unreachable", 0],
    ["answers with a page", raw("<h1>Welcome</h1>", "text/html"), "unexpected_reply", 200],
    ["is a failing proxy", raw("Bad gateway", "text/html", 502), "unexpected_reply", 502],
  ])("a server that %s is named, and is asked only once", async (_name, reply, code, status) => {
    const server = await scriptedServer(reply);
    const started = createClient({ url: server.url }).runs.start(input);
    await expect(started).rejects.toMatchObject({ code, status, message: expect.stringContaining(server.url) });
    expect(server.requests).toHaveLength(1);
  });

  test("a url with no scheme is refused at once", () => {
    expect(() => createClient({ url: "galley.invalid:3000" })).toThrow("must start with http://");
  });
});
