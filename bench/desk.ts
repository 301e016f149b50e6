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

  const devtools = await page.context().newCDPSession(page);

  await page.evaluate(`{
    window.seen = { tasks: [], frames: [] };
    new PerformanceObserver((list) => seen.tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    let last = performance.now();
    requestAnimationFrame(function frame(now) { seen.frames.push(now - last); last = now; requestAnimationFrame(frame); });
  }`);
  // Processor time, which other work on the machine does not stretch as it does the clock.
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const threadMs = async () =>
    1000 *
    ((await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")?.value ?? 0);
  const rows: Record<string, Record<string, number>> = {};
  async function measure(name: string, work: () => Promise<unknown>) {
    await page.evaluate("seen.tasks = []; seen.frames = []");
    const before = await threadMs();
    let working = true;
    // Samples are answered between tasks, so no task used more of the processor than the largest step between two.
    let busiest = 0;
    async function sample() {
      for (let last = before; working; await sleep(40)) {
        const now = await threadMs();
        busiest = Math.max(busiest, now - last);
        last = now;
      }
    }
    await Promise.all([
      sample(),
      work()
        .then(() => sleep(300))
        .finally(() => {
          working = false;
        }),
    ]);
    const workMs = Math.round((await threadMs()) - before);
    const { tasks, frames } = await page.evaluate<{ tasks: number[]; frames: number[] }>("seen");
    frames.sort((a, b) => a - b);
    const frameAt = (share: number) => Math.round(frames[Math.floor(frames.length * share)] ?? 0);
    rows[name] = {
      seconds: Math.round(frames.reduce((sum, frame) => sum + frame, 0) / 100) / 10,
      "CPU ms": workMs,
      "longest task, CPU ms at most": Math.ceil(busiest),
      "tasks over 50 ms": tasks.length,
      "longest ms": Math.max(0, ...tasks),
      "median frame ms": frameAt(0.5),
      "p99 frame ms": frameAt(0.99),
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
