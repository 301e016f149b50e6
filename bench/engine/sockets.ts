/** Many watchers on runs that all stream at once. */
import { median, now, quantile, round } from "./figures.ts";
import type { Plan } from "./plan.ts";
import { withPlace } from "./postgres.ts";
import { type Server, startRun, watch, withServer } from "./server/client.ts";
import { TOKEN_MS } from "./server/workflows.ts";
import { range } from "./workloads.ts";

export const RUNS = 200;

async function measure(server: Server, sockets: number, tokens: number) {
  const delays: number[] = [];
  async function follow(runId: string) {
    let seen = 0;
    const { ended } = await watch(server, runId, ({ type, data }) => {
      if (type !== "text.delta") return;
      const text = String(data.text);
      // A delta's first token has waited longest, for the merging too.
      delays.push(now() - Number.parseFloat(text));
      seen += text.split(" ").length - 1;
    });
    return async () => {
      await ended;
      if (seen !== tokens) throw new Error(`A watcher of run ${runId} saw ${seen} tokens of ${tokens}.`);
    };
  }

  const before = await server.call("memory");
  const checks = [];
  for (const _ of range(RUNS)) {
    const id = await startRun(server, "stream", tokens);
    checks.push(...(await Promise.all(range(sockets / RUNS).map(() => follow(id)))));
  }
  const connected = await server.call("memory");
  const began = now();
  await server.call("go");
  await Promise.all(checks.map((check) => check()));
  return {
    sockets,
    messagesPerSecond: round((delays.length / (now() - began)) * 1000),
    medianMs: median(delays),
    p99Ms: round(quantile(delays, 0.99)),
    heapKbPerSocket: round(((connected.heapMb - before.heapMb) * 1024) / sockets),
    peakRssMb: round((await server.call("memory")).peakRssMb),
  };
}

export async function manySockets(postgres: string, { socketCounts, streamMs }: Plan) {
  const results = [];
  // Room for every stream at once, as a server in front of so many model calls would be given.
  const variables = { STEP_CONCURRENCY: "256" };
  for (const count of socketCounts) {
    const use = (server: Server) => measure(server, count, streamMs / TOKEN_MS);
    results.push(await withPlace(postgres, (place) => withServer(place, variables, use)));
  }
  return results;
}
