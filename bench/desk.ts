/**
 * What the desk costs a browser: the bytes of its first load, and the work of the main thread while an article of
 * 5,000 words streams, opens for review and is typed in.
 *
 *   npm run build && npx tsx bench/desk.ts
 */
import { mkdtemp, rm } from "node:fs/promises";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launchChromium } from "../test/support/browser.ts";
import { startGalley } from "../test/support/galley.ts";
import { DAM, FISH, gate, startStudio } from "../test/support/studio.ts";

const WORDS = 5000;
const WORDS_A_SECOND = 250;
const LONG_MS = 50;

function longArticle(): string {
  const sentences = [DAM, FISH].flatMap(({ text }, at) =>
    text.split(/(?<=\.)\s+/).map((sentence) => sentence.replace(/\.$/, ` [${at + 1}].`)),
  );
  let text = "# The Kessel dam\n\n";
  for (let at = 0; text.split(/\s+/).length < WORDS; at++) {
    text += `${at % 4 === 0 ? `## Part ${at / 4 + 1}\n\n` : ""}${sentences.slice(at % 3).join(" ")}\n\n`;
  }
  return `${text}Finis`;
}

/** Each task's time by the clock, which other work on the machine stretches, and on the processor, which it does not. */
function mainThreadTasks(trace: Buffer): { clock: number; cpu: number }[] {
  const events: { name: string; pid: number; tid: number; dur?: number; tdur?: number; args?: { name?: string } }[] =
    JSON.parse(String(trace)).traceEvents;
  const threads = new Set(
    events.filter(({ args }) => args?.name === "CrRendererMain").map(({ pid, tid }) => `${pid} ${tid}`),
  );
  const tasks = events.filter(({ name, pid, tid, tdur }) => name === "RunTask" && tdur && threads.has(`${pid} ${tid}`));
  if (tasks.length === 0) throw new Error("This browser's trace has no tasks with processor times.");
  return tasks.map(({ dur = 0, tdur = 0 }) => ({ clock: dur / 1000, cpu: tdur / 1000 }));
}

const [begin, end] = [gate(), gate()];
const studio = await startStudio();
studio.on("article", async (call) => {
  await begin.passed;
  for (const [piece] of longArticle().matchAll(/(?:\S+\s*){1,5}/g)) {
    call.send(piece);
    await sleep(5000 / WORDS_A_SECOND);
  }
  await end.passed;
  call.end();
});
const folder = await mkdtemp(join(tmpdir(), "galley-bench-"));
const galley = await startGalley({ ...studio.env, DATA_DIR: folder });
const browser = await launchChromium();

try {
  const run = await galley.client.runs.start({ topic: "The Kessel dam", sources: [DAM, FISH], words: WORDS });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  await page.route("**/assets/*", async (route) =>
    route.fulfill({ response: await route.fetch({ headers: { "Accept-Encoding": "gzip" } }) }),
  );
  const bytes: Record<string, number> = {};
  page.on("response", (response) => {
    const kind = /\/assets\/.*\.(\w+)$/.exec(response.url())?.[1];
    if (kind) bytes[kind] = (bytes[kind] ?? 0) + Number(response.headers()["content-length"]);
  });
  await page.goto(`${galley.url}/#/runs/${run.id}`);
  await page.locator(".blank").waitFor();
  await page.evaluate("document.fonts.ready");
  console.log("First load, in bytes as sent with gzip:", bytes);

  await page.evaluate(`{
    window.gaps = [];
    let last = performance.now();
    requestAnimationFrame(function frame(now) { gaps.push(now - last); last = now; requestAnimationFrame(frame); });
  }`);
  const rows: Record<string, Record<string, number>> = {};
  async function measure(name: string, work: () => Promise<unknown>) {
    await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
    await page.evaluate("gaps = []");
    await work();
    await sleep(300);
    const gaps = (await page.evaluate<number[]>("gaps")).sort((a, b) => a - b);
    const tasks = mainThreadTasks(await browser.stopTracing());
    rows[name] = {
      "long by clock": tasks.filter(({ clock }) => clock > LONG_MS).length,
      "long by CPU": tasks.filter(({ cpu }) => cpu > LONG_MS).length,
      "longest CPU ms": Math.round(tasks.reduce((most, { cpu }) => Math.max(most, cpu), 0)),
      "median frame ms": Math.round(gaps[Math.floor(gaps.length * 0.5)] ?? 0),
      "p99 frame ms": Math.round(gaps[Math.floor(gaps.length * 0.99)] ?? 0),
    };
  }
  // A locator's search of a long page would be most of what is measured.
  const until = (test: string) =>
    page.waitForFunction(new Function(`return ${test}`) as () => boolean, null, { polling: 250 });

  await measure("streaming", () => {
    begin.open();
    return until(`document.querySelector(".prose")?.lastChild.textContent === "Finis"`);
  });
  await measure("opening the review", () => {
    end.open();
    return until(`document.querySelector(".review .tally")`);
  });
  await page.keyboard.press("e");
  await page.locator("textarea:focus").waitFor();
  await sleep(500);
  await measure("typing", () => page.keyboard.type("A sentence is typed at the top of the article. ", { delay: 80 }));

  console.table(rows);
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]}`);
} finally {
  await browser.close();
  await Promise.all([galley.stop(), studio.stop()]);
  await rm(folder, { recursive: true });
}
