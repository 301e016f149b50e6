/** Galley against its peers, and against itself at ten times the size. */
import { type Child, startChild } from "./child.ts";
import { type Figure, figureOf, round } from "./figures.ts";
import type { Plan } from "./plan.ts";
import { withPlace } from "./postgres.ts";
import type { Heat, Lap, Runner } from "./runner.ts";
import { range } from "./workloads.ts";

export const CONTENDERS = { galley: "Galley", langgraph: "LangGraph.js", dbos: "DBOS", mastra: "Mastra" };
export type Name = keyof typeof CONTENDERS;
export type Figures = Record<keyof Lap, Figure>;

/** Each in a process and a database of its own. */
function withRunners<Result>(
  server: string,
  [name, ...others]: Name[],
  use: (runners: [Name, Child<Runner>][]) => Promise<Result>,
): Promise<Result> {
  if (!name) return use([]);
  return withPlace(server, async (place) => {
    const child = startChild<Runner>(new URL("runner.ts", import.meta.url));
    try {
      await child.call("open", name, place);
      return await withRunners(server, others, (runners) => use([[name, child], ...runners]));
    } finally {
      await child.kill();
    }
  });
}

/** After a lap to warm up, the entries take turns, and another goes first each time. */
async function interleave<Key extends string>(entries: [Key, () => Promise<Lap>][], repeats: number) {
  const laps = new Map(entries.map(([key]): [Key, Lap[]] => [key, []]));
  for (const turn of range(repeats + 1)) {
    const first = turn % entries.length;
    for (const [key, run] of [...entries.slice(first), ...entries.slice(0, first)]) laps.get(key)?.push(await run());
  }
  const summarise = ([warmUp, ...counted]: Lap[]) =>
    Object.fromEntries(
      Object.keys(warmUp ?? {}).map((key) => [key, figureOf(counted.map((lap) => lap[key as keyof Lap]))]),
    );
  // Both objects are rebuilt with the keys that they had.
  return Object.fromEntries([...laps].map(([key, own]) => [key, summarise(own)])) as Partial<Record<Key, Figures>>;
}

export function race(server: string, { contenders, repeats, lapMs }: Plan) {
  return withRunners(server, contenders, async (runners) => {
    const heat = (heat: Heat, times = repeats) =>
      interleave(
        runners.map(([name, child]) => [name, () => child.call("run", heat)]),
        times,
      );
    const alone = { atOnce: 1, forMs: lapMs / 4 };
    return {
      throughput: await heat({ workload: "content", size: 0, atOnce: 50, forMs: lapMs }),
      latency: await heat({ workload: "content", size: 0, ...alone }),
      chain: await heat({ workload: "chain", size: 100, ...alone }),
      fanOut: await heat({ workload: "fanOut", size: 1000, ...alone }),
    };
  });
}

export function scaling(server: string, { repeats, lapMs }: Plan) {
  return withRunners(server, ["galley"], async ([runner]) => {
    if (!runner) throw new Error("Galley did not start.");
    const compare = async (workload: Heat["workload"], size: number) => {
      const lap = (size: number) => () => runner[1].call("run", { workload, size, atOnce: 1, forMs: lapMs / 4 });
      const { small, large } = await interleave(
        [
          ["small", lap(size)],
          ["large", lap(size * 10)],
        ],
        repeats,
      );
      if (!small || !large) throw new Error("A size was not run.");
      return {
        smallMs: small.medianMs,
        largeMs: large.medianMs,
        ratio: round(large.medianMs.median / small.medianMs.median),
      };
    };
    return { chain: await compare("chain", 100), fanOut: await compare("fanOut", 1000) };
  });
}
