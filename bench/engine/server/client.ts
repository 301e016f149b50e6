import { once } from "node:events";
import WebSocket from "ws";
import type { LogEvent } from "../../../dist/engine/index.js";
import { type Child, startChild } from "../child.ts";
import type { Place } from "../postgres.ts";
import type { ServerProcess } from "./process.ts";

export type Server = Child<ServerProcess> & { url: string };

export async function withServer<Result>(
  place: Place,
  variables: Record<string, string>,
  use: (server: Server) => Promise<Result>,
): Promise<Result> {
  const child = startChild<ServerProcess>(new URL("process.ts", import.meta.url));
  try {
    return await use({ ...child, url: await child.call("start", place, variables) });
  } finally {
    await child.kill();
  }
}

export async function request<Reply>({ url }: Server, path: string, body?: unknown): Promise<Reply> {
  const post = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(url + path, body === undefined ? {} : post);
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Reply;
}

export const startRun = async (server: Server, workflow: string, input = 0) =>
  (await request<{ id: string }>(server, `/v1/workflows/${workflow}/runs`, input)).id;

/** Resolves once the run's first step has started. `ended` rejects unless the whole log of a completed run came in order. */
export async function watch({ url }: Server, runId: string, onEvent: (event: LogEvent) => void) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/v1/runs/${runId}/ws`);
  let last: LogEvent | undefined;
  let isGapless = true;
  socket.on("message", (message) => {
    const event: LogEvent = JSON.parse(String(message));
    onEvent(event);
    isGapless &&= event.seq === (last?.seq ?? 0) + 1;
    last = event;
    if (event.type === "step.started") socket.emit("started");
  });
  const ended = once(socket, "close").then(([code]) => {
    if (code === 1000 && isGapless && last?.type === "run.completed") return;
    throw new Error(`A watcher of run ${runId} lost events: it was closed with ${code} after ${last?.type}.`);
  });
  await Promise.race([once(socket, "started"), ended]);
  return { ended };
}
