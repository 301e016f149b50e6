/**
 * Article extraction on Zyte's benchmark pages, for Galley and for Readability.js.
 *
 *   npx tsx bench/extraction.ts DATA_FOLDER [--pages]
 */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { Readability } from "@mozilla/readability";
import { JSDOM, VirtualConsole } from "jsdom";
import { z } from "zod";
import { createPageReader, PageError } from "../providers/pages/index.ts";

interface Score {
  /** Undefined when nothing was extracted. The benchmark leaves such a page out of the mean precision. */
  precision?: number;
  recall?: number;
}

const { positionals, values } = parseArgs({ allowPositionals: true, options: { pages: { type: "boolean" } } });
if (!positionals[0]) {
  console.error("Usage: npx tsx bench/extraction.ts DATA_FOLDER [--pages]\nThe folder holds pages/ground-truth.json.");
  process.exit(2);
}
const folder = join(positionals[0], "pages");
const truth = z
  .record(z.string(), z.object({ articleBody: z.string(), url: z.string() }))
  .parse(JSON.parse(await readFile(join(folder, "ground-truth.json"), "utf8")));

const reader = createPageReader({ allowHosts: [] });
const extractors = {
  async Galley(bytes: Buffer, url: string) {
    try {
      return (await reader.read({ bytes, url }))[0]?.text ?? "";
    } catch (error) {
      if (error instanceof PageError) return "";
      throw error;
    }
  },
  async "Readability.js"(bytes: Buffer, url: string) {
    const { window } = new JSDOM(bytes.toString(), { url, virtualConsole: new VirtualConsole() });
    const text = new Readability(window.document).parse()?.textContent ?? "";
    window.close();
    return text;
  },
};

const pages = Object.entries(truth).sort(([a], [b]) => (a < b ? -1 : 1));
const rows = [];
for (const [name, extract] of Object.entries(extractors)) {
  const scores: Score[] = [];
  let elapsed = 0;
  for (const [id, { articleBody, url }] of pages) {
    const bytes = gunzipSync(await readFile(join(folder, `${id}.html.gz`)));
    const start = performance.now();
    const text = await extract(bytes, url);
    elapsed += performance.now() - start;
    const page = score(text, articleBody);
    scores.push(page);
    if (values.pages) console.log(name, id.slice(0, 8), page.precision?.toFixed(3), page.recall?.toFixed(3), url);
  }
  rows.push({
    extractor: name,
    ...summarise(scores),
    "F1, even pages": summarise(scores.filter((_, index) => index % 2 === 0)).F1,
    "F1, odd pages": summarise(scores.filter((_, index) => index % 2 === 1)).F1,
    "ms a page": Math.round(elapsed / pages.length),
  });
}
await reader.close();
console.log(`${pages.length} pages, sorted by id and counted from 0`);
console.table(rows);

function shingles(text: string): Map<string, number> {
  const words = text.match(/[\p{L}\p{N}_]+/gu) ?? [];
  const counts = new Map<string, number>();
  for (let start = 0; start < Math.max(words.length - 3, Math.min(words.length, 1)); start++) {
    const shingle = words.slice(start, start + 4).join(" ");
    counts.set(shingle, (counts.get(shingle) ?? 0) + 1);
  }
  return counts;
}

function score(extracted: string, expected: string): Score {
  const [found, wanted] = [shingles(extracted), shingles(expected)];
  const shared = sum([...found].map(([shingle, count]) => Math.min(count, wanted.get(shingle) ?? 0)));
  const shareOf = (counts: Map<string, number>) => (counts.size > 0 ? shared / sum([...counts.values()]) : undefined);
  return { precision: shareOf(found), recall: shareOf(wanted) };
}

function summarise(scores: Score[]) {
  const mean = (numbers: number[]) => sum(numbers) / numbers.length;
  const precision = mean(scores.flatMap((page) => page.precision ?? []));
  const recall = mean(scores.flatMap((page) => page.recall ?? []));
  const round = (value: number) => Number(value.toFixed(3));
  return {
    precision: round(precision),
    recall: round(recall),
    F1: round((2 * precision * recall) / (precision + recall)),
  };
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, value) => total + value, 0);
}
