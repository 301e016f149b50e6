import { EventSourceParserStream } from "eventsource-parser/stream";
import type { Connection, Request } from "./connection.ts";
import { isPassing } from "./error.ts";

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 5000;
/** The server sends something every 15 seconds, so this much silence is a dead connection. */
const SILENCE_MS = 45_000;

export interface WatchOptions {
  /** Ends the loop, with no error. */
  signal?: AbortSignal;
  /** Hears when the connection is lost, and when it is back. */
  onConnection?(connected: boolean): void;
}

export interface Feed {
  sse: string;
  socket: string;
  /** Asked again for each connection. */
  query(): Request["query"];
  /** Asked whenever a connection ends. It throws if the caller may not watch, which a socket cannot tell. */
  isOver(signal: AbortSignal): Promise<boolean>;
}

/** A feed's messages, over as many connections as it takes. */
export async function* follow<Message>(connection: Connection, feed: Feed, { signal, onConnection }: WatchOptions) {
  // A browser allows six HTTP connections to a host over all of its tabs, but its sockets cannot carry a key.
  const read = "document" in globalThis && !connection.options.apiKey ? overSocket : overHttp;
  let failures = 0;
  const opened = () => {
    if (failures > 0) onConnection?.(true);
    failures = 0;
  };
  while (!signal?.aborted) {
    const attempt = new AbortController();
    const stop = () => attempt.abort();
    const silence = silenceLimit(stop);
    signal?.addEventListener("abort", stop);
    try {
      for await (const text of read(connection, feed, { signal: attempt.signal, opened, silence })) {
        if (signal?.aborted) return;
        yield JSON.parse(text) as Message;
      }
      if (signal?.aborted) return;
      silence.listen();
      if (await feed.isOver(attempt.signal)) return;
    } catch (error) {
      if (!attempt.signal.aborted && !isPassing(error)) throw error;
    } finally {
      signal?.removeEventListener("abort", stop);
      silence.rest();
      stop();
    }
    if (signal?.aborted) return;
    if (failures === 0) onConnection?.(false);
    await pause(Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** failures++) * (0.5 + Math.random() / 2), signal);
  }
}

function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", done);
      resolve();
    };
    const timer = setTimeout(done, ms);
    signal?.addEventListener("abort", done);
  });
}

function silenceLimit(giveUp: () => void) {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const rest = () => clearTimeout(timer);
  const listen = () => {
    rest();
    timer = setTimeout(giveUp, SILENCE_MS);
  };
  return { listen, rest };
}

interface Attempt {
  signal: AbortSignal;
  opened(): void;
  silence: ReturnType<typeof silenceLimit>;
}

async function* overHttp(connection: Connection, feed: Feed, { signal, opened, silence }: Attempt) {
  silence.listen();
  const request = { query: feed.query(), headers: { Accept: "text/event-stream" }, signal };
  const { body } = await connection.send("GET", feed.sse, request);
  opened();
  const parser = new EventSourceParserStream({ onComment: silence.listen });
  const reader = body?.pipeThrough(new TextDecoderStream()).pipeThrough(parser).getReader();
  for (;;) {
    silence.listen();
    const next = await reader?.read().catch((cause) => connection.lost(cause));
    if (!next || next.done) return;
    // The time that the caller takes over a message is not the server's silence.
    silence.rest();
    yield next.value.data;
  }
}

async function* overSocket(connection: Connection, feed: Feed, { signal, opened }: Attempt) {
  const socket = new WebSocket(connection.url(feed.socket, feed.query()).replace(/^http/, "ws"));
  const received: string[] = [];
  let closed = false;
  let wake = () => {};
  const close = () => {
    closed = true;
    socket.close();
    wake();
  };
  signal.addEventListener("abort", close);
  socket.addEventListener("open", opened);
  socket.addEventListener("close", close);
  socket.addEventListener("message", ({ data }) => {
    received.push(String(data));
    wake();
  });
  while (!closed || received.length > 0) {
    if (received.length > 0) yield* received.splice(0);
    else {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }
}
