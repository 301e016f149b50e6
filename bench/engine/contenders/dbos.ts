import { DBOS } from "@dbos-inc/dbos-sdk";
import { CONNECTIONS, type Place } from "../postgres.ts";
import { advance, branches, CHANNELS, type Contender, combine, write } from "../workloads.ts";

const step = <Result>(name: string, work: () => Result) => DBOS.runStep(async () => work(), { name });

async function content(seed: number) {
  const outline = await step("outline", () => write(seed));
  const article = await step("article", () => write(outline));
  const posts = await Promise.all(CHANNELS.map((channel) => step("post", () => write(article, channel))));
  return step("collect", () => write(...posts));
}

async function chain(seed: number, size: number) {
  let value = seed;
  for (let left = size; left > 0; left--) value = await step("link", () => advance(value));
  return value;
}

async function fanOut(seed: number, size: number) {
  const values = await Promise.all(branches(seed, size).map((value) => step("branch", () => advance(value))));
  return step("collect", () => combine(values));
}

/** Its fastest way: workflows are called directly and fan out as parallel steps, with no queue and no child workflow. */
export async function open({ url }: Place): Promise<Contender> {
  const workloads = {
    content: DBOS.registerWorkflow(content),
    chain: DBOS.registerWorkflow(chain),
    fanOut: DBOS.registerWorkflow(fanOut),
  };
  DBOS.setConfig({
    name: "bench",
    systemDatabaseUrl: url,
    systemDatabasePoolSize: CONNECTIONS,
    enableOTLP: false,
    tracingEnabled: false,
    logLevel: "error",
  });
  await DBOS.launch();
  return workloads;
}
