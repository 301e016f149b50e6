import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { OpenAPIHono } from "@hono/zod-openapi";
import { packageVersion } from "../version.ts";

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Galley API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/docs/swagger-ui.css">
<main id="api"></main>
<script src="/docs/swagger-ui-bundle.js"></script>
<script src="/docs/start.js"></script>
</html>
`;
const START = `SwaggerUIBundle({ url: "/openapi.json", dom_id: "#api", validatorUrl: null });\n`;
const POLICY =
  "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";
const SCRIPT = { "Content-Type": "text/javascript; charset=utf-8" };

/** The OpenAPI document and its page, whose every file comes from this server. */
export function mountDocs(app: OpenAPIHono): void {
  app.openAPIRegistry.registerComponent("securitySchemes", "apiKey", { type: "http", scheme: "bearer" });
  const description = "POST a topic; get a researched, cited article with social posts and illustrations.";
  app.doc31("/openapi.json", { openapi: "3.1.0", info: { title: "Galley", version: packageVersion(), description } });

  const asset = (name: string) => readFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`), "utf8");
  app.get("/docs", (c) => c.html(PAGE, 200, { "Content-Security-Policy": POLICY }));
  app.get("/docs/start.js", (c) => c.body(START, 200, SCRIPT));
  app.get("/docs/swagger-ui-bundle.js", async (c) => c.body(await asset("swagger-ui-bundle.js"), 200, SCRIPT));
  app.get("/docs/swagger-ui.css", async (c) =>
    c.body(await asset("swagger-ui.css"), 200, { "Content-Type": "text/css" }),
  );
}
