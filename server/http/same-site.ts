import { isIP } from "node:net";
import type { MiddlewareHandler } from "hono";
import { Refusal } from "../../engine/index.ts";
import type { Settings } from "../settings.ts";

/** A name that a stranger's web page cannot be served from: an address, localhost, or one with no dot, such as a container's. */
const isLocalName = (hostname: string) =>
  isIP(hostname.replace(/^\[|\]$/g, "")) !== 0 || !hostname.includes(".") || hostname.endsWith(".localhost");

/** Keeps other sites' pages from driving the server through a visitor's browser, directly or by DNS rebinding. */
export function sameSite({ API_KEYS, PUBLIC_URL, CORS_ORIGINS }: Settings): MiddlewareHandler {
  const publicUrl = PUBLIC_URL ? new URL(PUBLIC_URL) : undefined;
  return (c, next) => {
    const { host, hostname } = new URL(c.req.url);
    if (API_KEYS.length === 0 && !isLocalName(hostname) && hostname !== publicUrl?.hostname) {
      throw new Refusal(
        "forbidden",
        `Host: with no API_KEYS, this server answers as ${hostname} only if PUBLIC_URL names it.`,
      );
    }
    const origin = c.req.header("Origin");
    const allowed = [`http://${host}`, `https://${host}`, publicUrl?.origin, ...CORS_ORIGINS];
    if (origin !== undefined && !allowed.includes(origin)) {
      throw new Refusal("forbidden", `Origin: ${origin.slice(0, 200)} is not among CORS_ORIGINS.`);
    }
    return next();
  };
}
