import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { startGalley } from "../support/galley.ts";
import { inChromium, shown } from "./desk.ts";

const { url, request, stop } = await startGalley({ API_KEYS: "editor:admin:secret" });
afterAll(stop);

const assets = async () =>
  [...(await request("GET", "/")).body.matchAll(/"(assets\/[^"]+)"/g)].map(([, path]) => `/${path}`);

test("the page needs no key, is never cached, and allows no inline or outside script", async () => {
  const { status, headers, body } = await request("GET", "/");
  expect(status).toBe(200);
  expect(headers.get("Cache-Control")).toBe("no-cache");
  expect(headers.get("Content-Security-Policy")).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers.get("Content-Security-Policy")).not.toMatch(/unsafe|http|\*/);
  expect(body).not.toMatch(/<script(?![^>]* src=)|<style|https?:/);
});

test.each(["br", "gzip", "identity"])("assets are named by hash, cached for good and sent as %s", async (encoding) => {
  const paths = await assets();
  expect(paths).toHaveLength(3);
  for (const path of paths) {
    const { status, headers } = await request("GET", path, undefined, { "Accept-Encoding": encoding });
    expect(path).toMatch(/-[A-Z0-9]{8}\.\w+$/);
    expect(status).toBe(200);
    expect(headers.get("Cache-Control")).toContain("immutable");
    expect(headers.get("Vary")).toBe("Accept-Encoding");
    expect(headers.get("Content-Encoding") ?? "identity").toBe(encoding);
  }
});

test.each(["/v1/nothing", "/runs", "/assets/missing.js", "/assets/..%2F..%2F..%2Fpackage.json"])(
  "%s is a problem, and is not cached",
  async (path) => {
    const { status, headers, body } = await request("GET", path);
    expect([status, headers.get("Content-Type"), body.code]).toEqual([404, "application/problem+json", "not_found"]);
    expect(headers.get("Cache-Control")).toBeNull();
  },
);

test("all of the desk's script is under 150 KB when gzipped", async () => {
  const [script, ...more] = (await assets()).filter((path) => path.endsWith(".js"));
  const { body } = await request("GET", script);
  expect(more).toEqual([]);
  expect(body).not.toMatch(/\bimport\s*[("{]/);
  expect(gzipSync(body).length).toBeLessThan(150_000);
});

inChromium("the API reference", (open) => {
  test("it renders with no outside request", async () => {
    const page = await open(`${url}/docs`);
    await shown(page, "Start a content run");
    expect(await page.locator(".opblock").count()).toBeGreaterThan(20);
  });
});
