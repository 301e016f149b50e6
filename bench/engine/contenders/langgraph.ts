import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { Annotation, END, Send, START, StateGraph } from "@langchain/langgraph";
import { PostgresSaver } from "@langchain/langgraph-checkpoint-postgres";
import pg from "pg";
import { CONNECTIONS, type Place } from "../postgres.ts";
import { advance, branches, CHANNELS, type Contender, combine, write } from "../workloads.ts";

const list = <Item>() => Annotation<Item[]>({ reducer: (all, more) => all.concat(more), default: () => [] });
const [text, number] = [Annotation<string>, Annotation<number>];

const content = new StateGraph(
  Annotation.Root({ seed: number, plan: text, draft: text, posts: list<string>(), result: text }),
)
  .addNode("outline", ({ seed }) => ({ plan: write(seed) }))
  .addNode("article", ({ plan }) => ({ draft: write(plan) }))
  .addNode("post", ({ draft, channel }: { draft: string; channel: string }) => ({ posts: [write(draft, channel)] }))
  .addNode("collect", ({ posts }) => ({ result: write(...posts) }))
  .addEdge(START, "outline")
  .addEdge("outline", "article")
  .addConditionalEdges("article", ({ draft }) => CHANNELS.map((channel) => new Send("post", { draft, channel })))
  .addEdge("post", "collect");

const chain = new StateGraph(Annotation.Root({ value: number, left: number }))
  .addNode("link", ({ value, left }) => ({ value: advance(value), left: left - 1 }))
  .addEdge(START, "link")
  .addConditionalEdges("link", ({ left }) => (left > 0 ? "link" : END));

const fanOut = new StateGraph(Annotation.Root({ seed: number, size: number, values: list<number>(), result: number }))
  .addNode("branch", ({ value }: { value: number }) => ({ values: [advance(value)] }))
  .addNode("collect", ({ values }) => ({ result: combine(values) }))
  .addConditionalEdges(START, ({ seed, size }) => branches(seed, size).map((value) => new Send("branch", { value })))
  .addEdge("branch", "collect");

export async function open({ url }: Place): Promise<Contender> {
  // Each branch of a fan-out listens to one signal.
  setMaxListeners(0);
  const checkpointer = new PostgresSaver(new pg.Pool({ connectionString: url, max: CONNECTIONS }));
  await checkpointer.setup();
  const graphs = {
    content: content.compile({ checkpointer }),
    chain: chain.compile({ checkpointer }),
    fanOut: fanOut.compile({ checkpointer }),
  };
  // "sync" is the mode in which, as in the other engines, a step starts only once the one before it is stored.
  const options = () =>
    ({ configurable: { thread_id: randomUUID() }, durability: "sync", recursionLimit: 100_000 }) as const;
  return {
    content: async (seed) => (await graphs.content.invoke({ seed }, options())).result,
    chain: async (value, left) => (await graphs.chain.invoke({ value, left }, options())).value,
    fanOut: async (seed, size) => (await graphs.fanOut.invoke({ seed, size }, options())).result,
  };
}
