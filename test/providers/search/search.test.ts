import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { createSearxng, createTavily } from "../../../providers/search/index.ts";
import { hangUp, hold, json, raw, scriptedServer } from "../../support/scripted-server.ts";
import { startAimock } from "../aimock.ts";
import { failure } from "../failure.ts";

const call = { signal: new AbortController().signal, limit: 5 };
const apiKey = "tvly-0123456789";
const tavily = (baseUrl: string, timeoutMs?: number) => createTavily({ apiKey, baseUrl, concurrency: 2, timeoutMs });
const searxng = (url: string, timeoutMs?: number) => createSearxng({ url, concurrency: 2, timeoutMs });
const hit = (n: number) => ({ url: `https://example.org/${n}`, title: `Page ${n}`, content: `About ${n}` });
const result = (n: number) => ({ url: `https://example.org/${n}`, title: `Page ${n}`, snippet: `About ${n}` });

describe.each([
  ["tavily", tavily, "TAVILY_BASE_URL"],
  ["searxng", searxng, "SEARXNG_URL"],
])("%s", (name, create, setting) => {
  test("keeps web pages only, each once, up to the limit", async () => {
    const odd = [null, { url: "javascript:void 0" }, { url: "ftp://example.org/a" }, { url: "https://" }, { url: 4 }];
    const bare = { url: "http://example.com/a", title: null, publishedDate: "some day" };
    const server = await scriptedServer(json({ results: [...odd, hit(1), hit(1), bare, hit(2)] }));
    const service = create(server.url);
    expect(service.name).toBe(name);
    expect(await service.search("tides", { ...call, limit: 2 })).toStrictEqual([
      result(1),
      { url: "http://example.com/a", title: "example.com", snippet: "" },
    ]);
  });

  test("may find nothing", async () => {
    const server = await scriptedServer(json({ results: [] }));
    expect(await create(server.url).search("tides", call)).toEqual([]);
  });

  test.each(["/under", "/under/", "/under/search"])("is found when its URL ends in %s", async (path) => {
    const server = await scriptedServer(json({ results: [] }));
    await create(server.url + path).search("tides", call);
    expect(server.requests[0]?.url.pathname).toBe("/under/search");
  });

  test.each([
    ["a 429", json({}, 429, { "retry-after": "2" }), { code: "rate_limited", retryable: true, retryAfterMs: 2000 }],
    ["a 502", raw("Bad Gateway", "text/plain", 502), { code: "provider_unavailable", retryable: true }],
    ["a dropped connection", hangUp, { code: "provider_unreachable", retryable: true }],
    ["half a reply", raw('{"results": [', "application/json"), { code: "answer_interrupted", retryable: true }],
    ["a web page", raw("<p>Hi", "text/html"), { retryable: false, message: expect.stringContaining(setting) }],
  ])("reports %s after one request", async (_, reply, expected) => {
    const server = await scriptedServer(reply);
    expect(await failure(create(server.url).search("tides", call))).toMatchObject(expected);
    expect(server.requests).toHaveLength(1);
  });

  test("times out when it is silent", async () => {
    const server = await scriptedServer(hold);
    const error = await failure(create(server.url, 100).search("tides", call));
    expect(error).toMatchObject({ code: "provider_timeout", retryable: true });
  });

  test("ends its request on an abort, and throws the signal's reason", async () => {
    const server = await scriptedServer(hold);
    const controller = new AbortController();
    const searching = create(server.url).search("tides", { ...call, signal: controller.signal });
    const { closed } = await server.request(0);
    controller.abort("cancelled");
    await expect(searching).rejects.toBe("cancelled");
    await closed;
  });
});

describe("Tavily alone", () => {
  test("gives the text and date of pages, on aimock", async () => {
    const mock = await startAimock();
    const full = { ...hit(1), raw_content: "The whole page.", published_date: "Tue, 04 Mar 2025 10:00:00 GMT" };
    mock.onSearch("tides", [full, hit(2)]);
    expect(await tavily(mock.url).search("spring tides", call)).toStrictEqual([
      { ...result(1), text: "The whole page.", publishedAt: "2025-03-04T10:00:00.000Z" },
      result(2),
    ]);
  });

  test.each([
    ["a word", "spring ".repeat(90), "spring ".repeat(57).trim()],
    ["a character", `a${"🌊".repeat(300)}`, `a${"🌊".repeat(199)}`],
  ])("keeps a request within its limits without splitting %s", async (_, query, sent) => {
    const server = await scriptedServer(json({ results: [] }));
    await tavily(server.url).search(query, { ...call, limit: 50 });
    const { method, headers, body } = await server.request(0);
    expect([method, headers.authorization]).toEqual(["POST", `Bearer ${apiKey}`]);
    expect(body).toEqual({ query: sent, max_results: 20, include_raw_content: true });
  });

  test.each([
    [401, "provider_unauthorized"],
    [432, "quota_exhausted"],
    [433, "quota_exhausted"],
  ])("fails for good on a %i, naming the key's setting and not the key", async (status, code) => {
    const server = await scriptedServer(json({ detail: { error: `Not for ${apiKey}` } }, status));
    const error = await failure(tavily(server.url).search("tides", call));
    expect(error).toMatchObject({ code, retryable: false, message: expect.stringContaining("TAVILY_SEARCH_API_KEY") });
    expect(inspect(error)).not.toContain(apiKey);
  });
});

describe("SearXNG alone", () => {
  const unresponsive_engines = [["brave", "too many requests"]];

  test("is asked for JSON, and its dates are read as UTC", async () => {
    const results = [{ ...hit(1), publishedDate: "2025-03-04T10:00:00" }];
    const server = await scriptedServer(json({ results, unresponsive_engines }));
    expect(await searxng(server.url).search("潮 & tides", call)).toEqual([
      { ...result(1), publishedAt: "2025-03-04T10:00:00.000Z" },
    ]);
    expect(Object.fromEntries((await server.request(0)).url.searchParams)).toEqual({ q: "潮 & tides", format: "json" });
  });

  test("says how to turn JSON on when it answers 403", async () => {
    const server = await scriptedServer(raw("Forbidden", "text/html", 403));
    const error = await failure(searxng(server.url).search("tides", call));
    expect(error).toMatchObject({ retryable: false, message: expect.stringMatching(/search\.formats.*SEARXNG_URL/) });
  });

  test("does not pass blocked engines off as an empty search", async () => {
    const server = await scriptedServer(json({ results: [], unresponsive_engines }));
    const error = await failure(searxng(server.url).search("tides", call));
    expect(error).toMatchObject({ retryable: true, message: expect.stringContaining("brave: too many requests") });
  });

  test("sends a password in its URL as Basic authentication, and keeps it out of errors", async () => {
    const server = await scriptedServer(raw("No luck for p@ssword", "text/plain", 500));
    const error = await failure(searxng(server.url.replace("//", "//me:p%40ssword@")).search("tides", call));
    expect(server.requests[0]?.headers.authorization).toBe(`Basic ${btoa("me:p@ssword")}`);
    expect(inspect(error)).not.toContain("ssword");
  });
});
