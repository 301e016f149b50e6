/**
 * A whole run on 5, 25 and 50 sources of 100 KB, each on a new server, while /health is asked again and again.
 * It reads the server's memory and processor time from /proc, so it needs Linux. docs/content.md has the figures.
 *
 *     npm run build && npx tsx bench/many-sources.ts <data folder>
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createClient } from "../client/index.ts";

const SIZE = 100_000;

const folder = process.argv[2];
if (!folder)
  throw new Error("Name the data folder: npx tsx bench/many-sources.ts <folder that holds claims/dev.jsonl>");
const rows = (await readFile(join(folder, "claims", "dev.jsonl"), "utf8")).trim().split("\n");
const prose = rows.flatMap((row) => JSON.parse(row).evidence).join("\n\n");

/** There is under 5 MB of text, so the later sources wrap round and overlap the earlier ones. */
const sourceAt = (index: number) => ({ text: prose.slice((index * SIZE) % (prose.length - SIZE)).slice(0, SIZE) });

async function measure(count: number, cwd: string) {
  const server = spawn(process.execPath, [resolve("dist/server/cli.js"), "serve"], { cwd, env: { PORT: "0" } });
  const [banner] = await once(server.stdout, "data");
  const url = /listening on (\S+)/.exec(String(banner))?.[1] ?? "";
  const proc = (name: string) => readFile(`/proc/${server.pid}/${name}`, "utf8");
  const megabytes = async (field: string) =>
    Number(new RegExp(`${field}:\\s+(\\d+)`).exec(await proc("status"))?.[1]) / 1024;
  const processor = async () =>
    (await proc("stat"))
      .split(" ")
      .slice(13, 15)
      .reduce((sum, ticks) => sum + Number(ticks) / 100, 0);
  async function run(sources: { text: string }[]) {
    const started = await createClient({ url }).runs.start({ topic: "Music and film awards", sources, review: [] });
    const { status, error } = await started.ended();
    if (status !== "completed") throw new Error(error?.message);
  }

  try {
    await run([{ text: prose.slice(0, 2000) }]);
    await setTimeout(2000);
    // Resets the peak, so that it is this run's and not start-up's.
    await writeFile(`/proc/${server.pid}/clear_refs`, "5");
    const before = { memory: await megabytes("VmRSS"), processor: await processor(), at: performance.now() };
    let done = false;
    const running = run(Array.from({ length: count }, (_, index) => sourceAt(index))).finally(() => {
      done = true;
    });
    const waits: number[] = [];
    while (!done) {
      const asked = performance.now();
      await (await fetch(`${url}/health`)).text();
      waits.push(performance.now() - asked);
      await setTimeout(20);
    }
    await running;
    waits.sort((a, b) => a - b);
    return {
      seconds: Number(((performance.now() - before.at) / 1000).toFixed(1)),
      "processor seconds": Number(((await processor()) - before.processor).toFixed(1)),
      "added MB at peak": Math.round((await megabytes("VmHWM")) - before.memory),
      "/health median ms": Math.round(waits[waits.length >> 1] ?? 0),
      "/health longest ms": Math.round(waits.at(-1) ?? 0),
    };
  } finally {
    server.kill();
    await once(server, "exit");
  }
}

const cwd = await mkdtemp(join(tmpdir(), "galley-bench-"));
const table: Record<string, object> = {};
for (const count of [5, 25, 50]) table[`${count} sources`] = await measure(count, cwd);
await rm(cwd, { recursive: true });
console.table(table);
