/** A whole Galley server, with the benchmark's workflows beside its own. */
import { setTimeout as sleep } from "node:timers/promises";
import { createProviders } from "../../../dist/server/services.js";
import { readSettings } from "../../../dist/server/settings.js";
import { type RunningServer, startServer } from "../../../dist/server/start.js";
import { offer } from "../child.ts";
import { openMeter } from "../meter.ts";
import type { Place } from "../postgres.ts";
import { range } from "../workloads.ts";
import { benchWorkflows } from "./workflows.ts";

let server: RunningServer;
let meter: ReturnType<typeof openMeter>;
let go = () => {};
const going = new Promise<void>((resolve) => {
  go = resolve;
});

const methods = {
  async start({ url, folder }: Place, variables: Record<string, string>) {
    const settings = readSettings({ PORT: "0", DATABASE_URL: url, DATA_DIR: folder, LOG_LEVEL: "warn", ...variables });
    meter = openMeter(url);
    server = await startServer(
      settings,
      benchWorkflows(createProviders(settings).model, () => going),
    );
    return server.url;
  },

  go: async () => go(),

  /** Resolves when that many more runs wait for an approval. */
  async park(count: number) {
    const { runs } = server.engine;
    let left = count;
    await Promise.all(
      range(50).map(async () => {
        while (left-- > 0) {
          const { id } = await runs.start("wait", 0);
          for await (const { type } of await runs.watch(id, 0, server.stopping))
            if (type === "approval.requested") break;
        }
      }),
    );
  },

  /** CPU time for each second of doing nothing. */
  async idle(ms: number) {
    const { cost } = await meter(() => sleep(ms));
    return { node: (cost.nodeCpuMs / ms) * 1000, postgres: (cost.postgresCpuMs / ms) * 1000 };
  },

  async memory() {
    gc?.();
    const { heapUsed, rss } = process.memoryUsage();
    return { heapMb: heapUsed / 2 ** 20, rssMb: rss / 2 ** 20, peakRssMb: process.resourceUsage().maxRSS / 1024 };
  },
};

export type ServerProcess = typeof methods;
offer(methods);
