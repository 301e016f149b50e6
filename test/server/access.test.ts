import { afterAll, describe, expect, test } from "vitest";
import { ROUTES } from "../../server/routes/index.ts";
import { connect, startGalley } from "../support/galley.ts";

const ROLES = ["viewer", "author", "reviewer", "admin"];
const API_KEYS = ROLES.map((role) => `the ${role}:${role}:${role}:secret`).join(", ");
const { url, request, stop } = await startGalley({ API_KEYS, CORS_ORIGINS: "https://app.example/" });
afterAll(stop);
const as = (role) => connect(url, `${role}:secret`);

/** Written out here, apart from the routes' own rules. A route that is not listed is for any key. */
const ALLOWED = {
  "": ["health", "ready", "signIn", "signOut"],
  "author admin": [
    "startRun",
    "startWorkflowRun",
    "cancelRun",
    "retryRun",
    "forkRun",
    "addSource",
    "checkClaims",
    "runBasic",
    "runOverSocket",
  ],
  "reviewer admin": ["decide"],
  admin: ["deleteRun", "deleteSource", "putStyle", "deleteStyle", "overridePrompt", "resetPrompt"],
};

test.each(ROUTES.map(({ openApi }) => openApi))(
  "$method $path lets in only whom it should",
  async ({ method, path, operationId }) => {
    const listed = Object.entries(ALLOWED).find(([, ids]) => ids.includes(operationId))?.[0];
    if (listed === undefined) expect(method === "get" || operationId === "measurePost").toBe(true);
    async function refusal(headers) {
      const reply = await fetch(url + path.replace(/\{\w+\}/g, "x"), { method: method.toUpperCase(), headers });
      await reply.body?.cancel();
      return [401, 403].find((status) => status === reply.status);
    }
    for (const headers of [{}, { Authorization: "Bearer wrong" }])
      expect(await refusal(headers)).toBe(listed === "" ? undefined : 401);
    for (const role of ROLES) {
      expect([role, await refusal({ Authorization: `Bearer ${role}:secret` })]).toEqual([
        role,
        !listed || listed.split(" ").includes(role) ? undefined : 403,
      ]);
    }
  },
);

test.each(ROLES)("socket messages hold the %s to the same rules", async (role) => {
  const ws = await as(role).socket("/v1/ws");
  const allowed = [];
  for (const message of [
    { type: "start", input: {} },
    { type: "subscribe", runId: "x" },
    { type: "decide", approvalId: "x", decision: "approve" },
    { type: "cancel", runId: "x" },
  ]) {
    ws.send(message);
    if ((await ws.next()).error.status !== 403) allowed.push(message.type);
  }
  const expected = {
    viewer: "subscribe",
    author: "start subscribe cancel",
    reviewer: "subscribe decide",
    admin: "start subscribe decide cancel",
  };
  expect(allowed.join(" ")).toBe(expected[role]);
  await expect(connect(url).socket("/v1/ws")).rejects.toThrow("401");
});

test("a decision records who made it, and an author cannot make one through a fork", async () => {
  const run = await as("author").client.runs.start({ topic: "Tides", images: 0 });
  const { id } = await as("reviewer").decide(run, "article", "approve");
  expect((await as("viewer").client.approvals.get(id)).decidedBy).toBe("the reviewer");
  await expect(run.fork({ step: "review-article", result: [] })).rejects.toMatchObject({ status: 403 });
});

describe("a browser", () => {
  test("trades a key for a cookie that scripts and other sites cannot use, and that cannot be altered", async () => {
    expect((await request("POST", "/v1/session", { key: "wrong" })).status).toBe(401);
    const cookie = (await request("POST", "/v1/session", { key: "viewer:secret" })).headers.get("Set-Cookie");
    expect(cookie).toMatch(/HttpOnly; SameSite=Strict/);
    expect(cookie).not.toContain("secret");
    const about = (Cookie) => request("GET", "/v1/about", undefined, { Cookie });
    expect((await about(cookie.split(";")[0])).body.caller).toEqual({
      name: "the viewer",
      role: "viewer",
      may: ["read"],
    });
    expect((await about(cookie.split(";")[0].replace("=1", "=2"))).status).toBe(401);
  });

  test("on a listed origin may call the API, and can read its errors", async () => {
    const Origin = "https://app.example";
    const replies = [
      await request("OPTIONS", "/v1/runs", undefined, { Origin, "Access-Control-Request-Method": "POST" }),
      await request("GET", "/v1/runs", undefined, { Origin }),
    ];
    expect(replies.map(({ status, headers }) => [status, headers.get("Access-Control-Allow-Origin")])).toEqual([
      [204, Origin],
      [401, Origin],
    ]);
  });
});
