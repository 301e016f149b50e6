import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { serveStatic } from "@hono/node-server/serve-static";
import type { OpenAPIHono } from "@hono/zod-openapi";
import type { MiddlewareHandler } from "hono";

/** Nothing inline, nothing from another host, and no string ever parsed as HTML. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

const PAGE = { "Content-Security-Policy": POLICY, "Referrer-Policy": "no-referrer", "Cache-Control": "no-cache" };
/** An asset's name holds the hash of its bytes. */
const ASSET = { "Cache-Control": "public, max-age=31536000, immutable" };

const withHeaders =
  (headers: Record<string, string>): MiddlewareHandler =>
  async (c, next) => {
    await next();
    if (!c.res.ok) return;
    for (const [name, value] of Object.entries({ ...headers, Vary: "Accept-Encoding" })) c.header(name, value);
  };

/** The review desk. Its screens are addressed after the `#`, so every other path is left to the API. */
export function mountDesk(app: OpenAPIHono): void {
  // Found by the package's own name, which works from the sources and from the build.
  const root = join(dirname(createRequire(import.meta.url).resolve("galley-server/package.json")), "dist", "web");
  const files = serveStatic({ root, precompressed: true });
  app.get("/", withHeaders(PAGE), files);
  app.get("/assets/:name", withHeaders(ASSET), files);
}
