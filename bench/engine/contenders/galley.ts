import { z } from "zod";
import {
  Completed,
  type Context,
  collect,
  event,
  Started,
  startEngine,
  step,
  workflow,
} from "../../../dist/engine/index.js";
import { openStorage } from "../../../dist/storage/index.js";
import type { Place } from "../postgres.ts";
import { advance, branches, CHANNELS, type Contender, combine, write } from "../workloads.ts";

const input = z.object({ seed: z.number(), size: z.number() });
type Given = Context<z.infer<typeof input>>;

const Outlined = event("outlined", z.string());
const PostWanted = event("post-wanted", z.object({ article: z.string(), channel: z.string() }));
const Posted = event("posted", z.string());
const article = step("article", { on: Outlined, emits: [PostWanted] }, (outline) => {
  const article = write(outline);
  return CHANNELS.map((channel) => PostWanted({ article, channel }));
});
const content = [
  step("outline", { on: Started, emits: [Outlined] }, (_, ctx: Given) => Outlined(write(ctx.input.seed))),
  article,
  step("post", { on: PostWanted, emits: [Posted] }, ({ article, channel }) => Posted(write(article, channel))),
  collect("collect", { from: article, on: [Posted], emits: [Completed] }, (posts) =>
    Completed(write(...posts.map(({ data }) => data))),
  ),
];

const Linked = event("linked", z.object({ value: z.number(), left: z.number() }));
const link = (value: number, left: number) =>
  left === 1 ? Completed(advance(value)) : Linked({ value: advance(value), left: left - 1 });
const chain = [
  step("first", { on: Started, emits: [Linked, Completed] }, (_, { input }: Given) => link(input.seed, input.size)),
  step("link", { on: Linked, emits: [Linked, Completed] }, ({ value, left }) => link(value, left)),
];

const Branched = event("branched", z.number());
const Advanced = event("advanced", z.number());
const split = step("split", { on: Started, emits: [Branched] }, (_, { input }: Given) =>
  branches(input.seed, input.size).map(Branched),
);
const fanOut = [
  split,
  step("branch", { on: Branched, emits: [Advanced] }, (value) => Advanced(advance(value))),
  collect("collect", { from: split, on: [Advanced], emits: [Completed] }, (items) =>
    Completed(combine(items.map(({ data }) => data))),
  ),
];

function onError(error: unknown): never {
  throw error;
}

/** At its defaults, which take as many connections as the peers are given. */
export async function open({ url, folder }: Place): Promise<Contender> {
  const storage = await openStorage({ dataDir: folder, databaseUrl: url, onError });
  const workflows = Object.entries({ content, chain, fanOut }).map(([name, steps]) =>
    workflow({ name, input, services: null, steps }),
  );
  const engine = startEngine({ storage, workflows, onError });

  /** As a client does it: start the run, and follow every event of its log. */
  async function run<Output>(name: string, seed: number, size = 0): Promise<Output> {
    const { id } = await engine.runs.start(name, { seed, size });
    for await (const { type, data } of await engine.runs.watch(id, 0, new AbortController().signal)) {
      // The caller compares it with the right answer.
      if (type === "run.completed") return data.output as Output;
    }
    throw new Error(`The run did not complete: ${JSON.stringify((await engine.runs.get(id)).error)}`);
  }

  return {
    content: (seed) => run("content", seed),
    chain: (seed, size) => run("chain", seed, size),
    fanOut: (seed, size) => run("fanOut", seed, size),
  };
}
