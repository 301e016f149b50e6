import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createParser } from "eventsource-parser";
import WebSocket from "ws";

const PAUSE_MS = 300;

/**
 * Reaches the fleet as through a load balancer with no sticky sessions: every try goes to any server. It stands apart
 * from Galley's own client, which would hide an event that came twice.
 */
export function createBalancer({ fleet, random, violations, signal }) {
  const open = new Set();
  const counts = { reconnections: 0, unavailable: 0 };
  const anyUrl = () => random.pick(fleet.servers).url;
  setMaxListeners(0, signal);

  /** Whether to try again. Nothing but a 503 that says when is a proper answer to an outage. */
  function isAway(what, { status, headers }, text) {
    if (status === 503 && headers.get("Retry-After")) counts.unavailable++;
    else if (status >= 500) violations.push(`${what} was answered with ${status}: ${text}`);
    return status === 503;
  }

  async function request(method, path, body?, headers = {}) {
    for (; ; await sleep(PAUSE_MS, undefined, { signal })) {
      const answer = await fetch(anyUrl() + path, { method, headers, body: body && JSON.stringify(body) })
        .then(async (response) => ({ response, bytes: Buffer.from(await response.arrayBuffer()) }))
        .catch(() => undefined);
      if (!answer || isAway(`${method} ${path}`, answer.response, answer.bytes)) continue;
      const { status, headers: replied } = answer.response;
      const json = replied.get("Content-Type")?.includes("json") ? JSON.parse(answer.bytes) : undefined;
      return { status, bytes: answer.bytes, body: json };
    }
  }

  const transports = {
    websocket(id, after, onEvent, cut) {
      const ws = new WebSocket(`${anyUrl().replace("http", "ws")}/v1/runs/${id}/ws?after=${after}`);
      cut.addEventListener("abort", () => ws.terminate());
      ws.on("message", (bytes) => onEvent(JSON.parse(bytes))).on("error", () => {});
      return new Promise((closed) => ws.on("close", closed));
    },
    async stream(id, after, onEvent, cut) {
      const headers = { Accept: "text/event-stream", "Last-Event-ID": String(after) };
      const response = await fetch(`${anyUrl()}/v1/runs/${id}/events`, { headers, signal: cut });
      if (response.status !== 200) return void isAway("An event stream", response, await response.text());
      const parser = createParser({ onEvent: ({ data }) => onEvent(JSON.parse(data)) });
      for await (const text of response.body.pipeThrough(new TextDecoderStream())) parser.feed(text);
    },
  };

  /** Adds every event that arrives to `seen`, and reconnects with the last number until the run is over for good. */
  async function watch(transport, id, seen, onEvent = (_event) => {}) {
    for (;;) {
      const connection = new AbortController();
      open.add(connection);
      const receive = (event) => seen.push(event) && onEvent(event);
      await transports[transport](id, seen.at(-1)?.seq ?? 0, receive, connection.signal).catch(() => {});
      open.delete(connection);
      if (["run.completed", "run.cancelled"].includes(seen.at(-1)?.type)) return;
      counts.reconnections++;
      await sleep(PAUSE_MS, undefined, { signal });
    }
  }

  function cutWatchers() {
    for (const connection of open) connection.abort();
  }
  signal.addEventListener("abort", cutWatchers);

  return { request, watch, cutWatchers, counts };
}
