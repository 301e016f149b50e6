/** The process of one contender. */
import { offer } from "./child.ts";
import { now, quantile } from "./figures.ts";
import { type Cost, openMeter } from "./meter.ts";
import type { Place } from "./postgres.ts";
import { type Contender, expected, range, type Workload } from "./workloads.ts";

export interface Heat {
  workload: Workload;
  size: number;
  atOnce: number;
  /** New runs start for this long. Those under way are waited for, and their time counts. */
  forMs: number;
}

export interface Lap extends Cost {
  perSecond: number;
  medianMs: number;
}

let opened: { contender: Contender; meter: ReturnType<typeof openMeter> } | undefined;
let seeds = 0;

const methods = {
  async open(file: string, place: Place) {
    const meter = openMeter(place.url);
    opened = { meter, contender: await (await import(`./contenders/${file}.ts`)).open(place) };
  },

  /** Costs are for one run. A wrong result ends the benchmark. */
  async run({ workload, size, atOnce, forMs }: Heat): Promise<Lap> {
    if (!opened) throw new Error("No contender is open.");
    const { contender, meter } = opened;
    const run = contender[workload];
    const times: number[] = [];
    async function keepRunning(until: number) {
      do {
        const [seed, began] = [++seeds, now()];
        const result = await run(seed, size);
        times.push(now() - began);
        if (result !== expected[workload](seed, size)) throw new Error(`The ${workload} run gave a wrong result.`);
      } while (now() < until);
    }
    const { result: elapsedMs, cost } = await meter(async () => {
      const began = now();
      await Promise.all(range(atOnce).map(() => keepRunning(began + forMs)));
      return now() - began;
    });
    const each = { ...cost };
    for (const key of Object.keys(cost) as (keyof Cost)[]) each[key] /= times.length;
    return { ...each, perSecond: (times.length / elapsedMs) * 1000, medianMs: quantile(times, 0.5) };
  },
};

export type Runner = typeof methods;
offer(methods);
