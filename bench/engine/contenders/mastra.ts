import { Mastra } from "@mastra/core/mastra";
import { createStep, createWorkflow } from "@mastra/core/workflows";
import { PostgresStore } from "@mastra/pg";
import { z } from "zod";
import { CONNECTIONS, type Place } from "../postgres.ts";
import { advance, branches, CHANNELS, type Contender, combine, write } from "../workloads.ts";

const step = <In, Out>(
  id: string,
  inputSchema: z.ZodType<In>,
  outputSchema: z.ZodType<Out>,
  work: (input: In) => Out,
) => createStep({ id, inputSchema, outputSchema, execute: async ({ inputData }) => work(inputData) });

const [text, number] = [z.string(), z.number()];
const given = z.object({ seed: number, size: number });
const wanted = z.object({ article: text, channel: text });

const content = createWorkflow({ id: "content", inputSchema: given, outputSchema: text })
  .then(step("outline", given, text, ({ seed }) => write(seed)))
  .then(
    step("article", text, z.array(wanted), (outline) => {
      const article = write(outline);
      return CHANNELS.map((channel) => ({ article, channel }));
    }),
  )
  .foreach(
    step("post", wanted, text, ({ article, channel }) => write(article, channel)),
    { concurrency: CHANNELS.length },
  )
  .then(step("collect", z.array(text), text, (posts) => write(...posts)))
  .commit();

const chain = createWorkflow({ id: "chain", inputSchema: given, outputSchema: given })
  .dountil(
    step("link", given, given, ({ seed, size }) => ({ seed: advance(seed), size: size - 1 })),
    async ({ inputData }) => inputData.size === 0,
  )
  .commit();

const fanOut = createWorkflow({ id: "fanOut", inputSchema: given, outputSchema: number })
  .then(step("split", given, z.array(number), ({ seed, size }) => branches(seed, size)))
  .foreach(step("branch", number, number, advance), { concurrency: 64 })
  .then(step("collect", z.array(number), number, combine))
  .commit();

export async function open({ url }: Place): Promise<Contender> {
  const storage = new PostgresStore({ id: "bench", connectionString: url, max: CONNECTIONS });
  await storage.init();
  const mastra = new Mastra({ storage, workflows: { content, chain, fanOut }, logger: false });

  async function run<Output>(name: "content" | "chain" | "fanOut", seed: number, size = 0): Promise<Output> {
    const ended = await (await mastra.getWorkflow(name).createRun()).start({ inputData: { seed, size } });
    if (ended.status !== "success") throw new Error(`The run ended as ${ended.status}.`);
    // The caller compares it with the right answer.
    return ended.result as Output;
  }

  return {
    content: (seed) => run("content", seed),
    chain: async (seed, size) => (await run<{ seed: number }>("chain", seed, size)).seed,
    fanOut: (seed, size) => run("fanOut", seed, size),
  };
}
