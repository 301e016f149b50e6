import { EventEmitter, once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface Received {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: Record<string, unknown>;
  /** For a test that answers a held request itself. */
  response: ServerResponse;
  /** Resolves when the reply has ended or the client has hung up. */
  closed: Promise<unknown>;
}

export type Reply = (response: ServerResponse, request: Received) => void;

/**
 * A loopback server for the current test. It gives its replies in order and repeats the last.
 *
 * @example
 * const server = await scriptedServer(json({}, 503), events([delta("Hello"), finish()]));
 */
export async function scriptedServer(...replies: Reply[]) {
  const requests: Received[] = [];
  const arrivals = new EventEmitter();
  const server = createServer(async (incoming, response) => {
    const closed = once(response, "close");
    const body = JSON.parse((await text(incoming).catch(() => "")) || "{}");
    const { method = "", headers } = incoming;
    const request = { method, url: new URL(incoming.url ?? "", url), headers, body, response, closed };
    const reply = replies[Math.min(requests.length, replies.length - 1)];
    requests.push(request);
    reply?.(response, request);
    arrivals.emit("request");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });

  /** Waits for a request, counted from 0. */
  async function request(index: number): Promise<Received> {
    for (;;) {
      const found = requests[index];
      if (found) return found;
      await once(arrivals, "request");
    }
  }
  return { url, requests, request };
}

export function raw(body: string, contentType: string, status = 200, headers: Record<string, string> = {}): Reply {
  return (response) => response.writeHead(status, { "content-type": contentType, ...headers }).end(body);
}

export function json(body: unknown, status = 200, headers: Record<string, string> = {}): Reply {
  return raw(JSON.stringify(body), "application/json", status, headers);
}

/** Server-sent events. After them the server ends properly, cuts the connection, or goes silent. */
export function events(chunks: unknown[], then: "end" | "cut" | "stall" = "end"): Reply {
  return (response) => {
    response.writeHead(200, { "content-type": "text/event-stream" });
    const body = chunks.map((chunk) => `data: ${typeof chunk === "string" ? chunk : JSON.stringify(chunk)}\n\n`);
    response.write(body.join(""), () => {
      if (then === "end") response.end("data: [DONE]\n\n");
      if (then === "cut") response.destroy();
    });
  };
}

export const hold: Reply = () => {};
export const hangUp: Reply = (response) => response.destroy();

export const delta = (content: string) => ({ choices: [{ index: 0, delta: { content }, finish_reason: null }] });
export const finish = (reason = "stop") => ({ choices: [{ index: 0, delta: {}, finish_reason: reason }] });

/** A whole chat answer, streamed. */
export const says = (...parts: string[]) => events([...parts.map(delta), finish()]);

/** A whole chat answer, not streamed. */
export const completion = (content: string, reason = "stop") =>
  json({ choices: [{ index: 0, message: { role: "assistant", content }, finish_reason: reason }] });
