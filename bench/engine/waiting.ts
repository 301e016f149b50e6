/** Two servers side by side, of which one has a hundred times the waiting runs. Each made its own. */
import { setTimeout as sleep } from "node:timers/promises";
import { figureOf, now, quantile, round } from "./figures.ts";
import type { Plan } from "./plan.ts";
import { query, withPlace } from "./postgres.ts";
import { request, type Server, withServer } from "./server/client.ts";
import { range } from "./workloads.ts";

export const FEW = 1000;
const PAGE = 50;
const SETTLE_MS = 3000;

async function timeInbox(server: Server): Promise<number> {
  const began = now();
  const { items } = await request<{ items: unknown[] }>(server, `/v1/approvals?status=pending&limit=${PAGE}`);
  if (items.length !== PAGE) throw new Error(`The inbox had ${items.length} approvals.`);
  return now() - began;
}

async function compare(servers: Server[], { repeats, idleMs }: Plan) {
  const laps = servers.map(() => ({ idle: [] as number[], inbox: [] as number[] }));
  await sleep(SETTLE_MS);
  for (const _ of range(repeats)) {
    const idle = await Promise.all(servers.map((server) => server.call("idle", idleMs)));
    for (const [at, { node, postgres }] of idle.entries()) laps[at]?.idle.push(node + postgres);
  }
  for (const _ of range(repeats)) {
    const times = servers.map((): number[] => []);
    for (const _ of range(100)) for (const [at, server] of servers.entries()) times[at]?.push(await timeInbox(server));
    for (const [at, own] of times.entries()) laps[at]?.inbox.push(quantile(own, 0.5));
  }
  const memory = await Promise.all(servers.map((server) => server.call("memory")));
  return laps.map(({ idle, inbox }, at) => ({
    heapMb: round(memory[at]?.heapMb ?? Number.NaN),
    idleCpuMsPerSecond: figureOf(idle),
    inboxMs: figureOf(inbox),
  }));
}

export async function waiting(postgres: string, plan: Plan) {
  const withWaiting = <Result>(count: number, use: (server: Server) => Promise<Result>) =>
    withPlace(postgres, (place) =>
      withServer(place, {}, async (server) => {
        await server.call("park", count);
        const [{ found }] = await query(
          place.url,
          "select count(*) as found from galley.runs where status = 'waiting'",
        );
        if (Number(found) !== count) throw new Error(`${found} of ${count} runs are waiting.`);
        // Autovacuum would get to it within a minute, in the middle of the measuring.
        await query(place.url, "vacuum analyze");
        return use(server);
      }),
    );
  const [few, many] = await withWaiting(plan.waitingRuns, (many) =>
    withWaiting(FEW, (few) => compare([few, many], plan)),
  );
  if (!few || !many) throw new Error("A server was not measured.");
  return { runs: plan.waitingRuns, few, many };
}
