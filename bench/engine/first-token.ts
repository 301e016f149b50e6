/** From a model server writing its first token to a watcher's socket having it. Both ends are in this process. */
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { median, now, quantile, round } from "./figures.ts";
import type { Plan } from "./plan.ts";
import { withPlace } from "./postgres.ts";
import { type Server, startRun, watch, withServer } from "./server/client.ts";

const WARM_UP = 20;
const THINKING_MS = 15;
const TOKEN = "Galleys are proofs";

const chunk = (delta: object, finish_reason: string | null = null) =>
  `data: ${JSON.stringify({ object: "chat.completion.chunk", choices: [{ index: 0, delta, finish_reason }] })}\n\n`;

export async function firstToken(postgres: string, { firstTokens }: Plan) {
  const model = createServer().listen(0, "127.0.0.1");
  await once(model, "listening");

  /** `watcher` may be another server than the one that runs the step. */
  async function timeOne(worker: Server, watcher: Server): Promise<number> {
    const asked = once(model, "request");
    const id = await startRun(worker, "model");
    const [[, response], { ended }] = await Promise.all([
      asked as Promise<[unknown, ServerResponse]>,
      watch(watcher, id, ({ type, data }) => type === "text.delta" && model.emit("shown", now(), data.text)),
    ]);
    response.writeHead(200, { "content-type": "text/event-stream" }).write(chunk({ role: "assistant" }));
    await sleep(THINKING_MS);
    const sentAt = now();
    response.write(chunk({ content: TOKEN }));
    const [shownAt, text] = await once(model, "shown");
    if (text !== TOKEN) throw new Error(`The watcher was shown ${JSON.stringify(text)}.`);
    response.end(`${chunk({}, "stop")}data: [DONE]\n\n`);
    await ended;
    return shownAt - sentAt;
  }

  async function timeMany(worker: Server, watcher: Server) {
    const delays = [];
    while (delays.length < WARM_UP + firstTokens) delays.push(await timeOne(worker, watcher));
    delays.splice(0, WARM_UP);
    return { medianMs: median(delays), p99Ms: round(quantile(delays, 0.99)) };
  }

  const variables = { OPENAI_BASE_URL: `http://127.0.0.1:${(model.address() as AddressInfo).port}/v1` };
  return withPlace(postgres, (place) =>
    withServer(place, variables, async (worker) => ({
      sameServer: await timeMany(worker, worker),
      otherServer: await withServer(place, variables, (watcher) => timeMany(worker, watcher)),
    })),
  ).finally(() => model.close());
}
