/**
 * Scores claim checkers on WiCE (Kamoi, Goyal, Rodriguez and Durrett, 2023). docs/claims.md has the method.
 *
 *     npx tsx bench/claims.ts <data folder>
 */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { checkClaims, type Doc, indexSources } from "../providers/lexical/index.ts";
import { createProviders } from "../server/services.ts";
import { readSettings } from "../server/settings.ts";
import { Writer } from "../workflows/content/calls/writer.ts";
import { unbudgeted } from "../workflows/content/claims/check-text.ts";
import { judge as judgeClaims } from "../workflows/content/claims/judge.ts";

interface Row {
  claim: string;
  evidence: string[];
  label: string;
  supporting_sentences: number[][];
}

/** One row of the table. */
type Checker = (claim: string, page: Doc) => Promise<{ supported: boolean; quote?: string }>;

const CHECKERS: Record<string, Checker> = {
  "BM25 and word overlap": async (claim, page) => bm25(claim, page.text.split("\n\n")),
  "Galley, lexical": async (claim, page) => {
    const [checked] = await checkClaims([{ text: claim }], await indexSources([page]));
    return { supported: checked?.verdict === "supported", quote: checked?.evidence[0]?.quote };
  },
};

/** The same check as POST /v1/checks, with the model that the environment names, if it names one. */
function withModel(): Record<string, Checker> {
  const settings = readSettings(process.env);
  const { model } = createProviders(settings);
  if (!model) return {};
  const judge: Checker = async (claim, page) => {
    const services = { instructions: { get: async () => undefined }, prices: {} };
    const writer = new Writer(model, { services, ...unbudgeted(new AbortController().signal) }, {});
    const evidence = { sources: [{ ...page, origin: "given" as const }], index: await indexSources([page]) };
    const lexical = (await checkClaims([{ text: claim }], evidence.index)).map((each) => ({
      ...each,
      method: "lexical" as const,
    }));
    const [checked] = await judgeClaims(writer, lexical, evidence, settings.SOURCE_TOKENS);
    return { supported: checked?.verdict === "supported", quote: checked?.evidence[0]?.quote };
  };
  return { [`Galley, judged by ${model.name}`]: judge };
}

const pageOf = (row: Row): Doc => ({ number: 1, title: "", text: row.evidence.join("\n\n") });
const mean = (values: (number | boolean)[]) => values.reduce<number>((sum, x) => sum + Number(x), 0) / values.length;

/**
 * Okapi BM25 (k1 1.5, b 0.75) over the page's lines. A claim is supported if the best three have 55% of its words,
 * the share that scores best on this data.
 */
function bm25(claim: string, lines: string[]) {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
  const docs = lines.map(wordsOf);
  const length = mean(docs.map((words) => words.length));
  const query = [...new Set(wordsOf(claim))].map((word) => {
    const count = docs.filter((words) => words.includes(word)).length;
    return { word, weight: Math.log(1 + (docs.length - count + 0.5) / (count + 0.5)) };
  });
  const scoreOf = (words: string[]) =>
    query.reduce((sum, { word, weight }) => {
      const count = words.filter((other) => other === word).length;
      return sum + (weight * count * 2.5) / (count + 1.5 * (0.25 + (0.75 * words.length) / length));
    }, 0);
  const ranked = docs.map((words, at) => ({ words, at, score: scoreOf(words) })).sort((a, b) => b.score - a.score);
  const found = new Set(ranked.slice(0, 3).flatMap(({ words }) => words));
  return { supported: mean(query.map(({ word }) => found.has(word))) >= 0.55, quote: lines[ranked[0]?.at ?? 0] };
}

async function score(check: Checker, rows: Row[]) {
  const results = [];
  for (const row of rows) {
    const { supported, quote } = await check(row.claim, pageOf(row));
    const gold = row.supporting_sentences.flat().map((at) => row.evidence[at]?.trim() ?? "");
    results.push({ gold, quote, supported, truth: row.label === "supported" });
  }
  const answerable = results.filter(({ gold }) => gold.length > 0);
  const kept = mean(results.filter(({ truth }) => truth).map(({ supported }) => supported));
  const flagged = mean(results.filter(({ truth }) => !truth).map(({ supported }) => !supported));
  return {
    "hit@1": mean(answerable.map(({ gold, quote }) => gold.some((line) => quote && line.includes(quote)))),
    "hit@1, whole line": mean(answerable.map(({ gold, quote }) => gold.some((line) => line === quote?.trim()))),
    "balanced accuracy": (kept + flagged) / 2,
    "supported kept": kept,
    "others flagged": flagged,
  };
}

/**
 * Of the true statements that a checker accepts, the share that it still accepts with one number changed: to a
 * number that the page lacks, or to another that it has.
 */
async function scoreChangedNumbers(check: Checker, cases: { text: string; row: Row }[]) {
  const NUMBER = /(?<![\w.,:/–[-])[1-9]\d{0,3}(?![\w:/–-]|[.,]\d)/g;
  const passed = { "new number": [] as boolean[], "number from the page": [] as boolean[] };
  for (const { text, row } of cases) {
    const page = pageOf(row);
    const [found] = text.matchAll(NUMBER);
    if (!found || !(await check(text, page)).supported) continue;
    const changedTo = (number: string) =>
      text.slice(0, found.index) + number + text.slice(found.index + found[0].length);
    const present: string[] = page.text.match(NUMBER) ?? [];
    let fresh = Number(found[0]) + 1;
    while (present.includes(String(fresh))) fresh++;
    passed["new number"].push((await check(changedTo(String(fresh)), page)).supported);
    const other = present.find((number) => number.length === found[0].length && number !== found[0]);
    // A change that happens to give another line of the page is still true.
    if (other && !page.text.includes(changedTo(other))) {
      passed["number from the page"].push((await check(changedTo(other), page)).supported);
    }
  }
  return Object.fromEntries(
    Object.entries(passed).map(([name, all]) => [name, `${all.filter(Boolean).length} of ${all.length}`]),
  );
}

/**
 * Balanced accuracy when the cut on Galley's score is chosen on four fifths of the claims and tried on the rest,
 * which shows how much of the figure is owed to choosing that cut on this data.
 */
async function crossValidate(rows: Row[]): Promise<number> {
  const cases: { score: number; truth: boolean; fold: number }[] = [];
  for (const [at, row] of rows.entries()) {
    const [checked] = await checkClaims([{ text: row.claim }], await indexSources([pageOf(row)]));
    cases.push({ score: checked?.score ?? 0, truth: row.label === "supported", fold: at % 5 });
  }
  const accuracy = (some: typeof cases, cut: (fold: number) => number) =>
    mean(
      [true, false].map((truth) =>
        mean(some.filter((one) => one.truth === truth).map(({ score, fold }) => score >= cut(fold) === truth)),
      ),
    );
  const cuts = [0, 1, 2, 3, 4].map((fold) => {
    const rest = cases.filter((one) => one.fold !== fold);
    const tried = [0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7];
    return tried.sort((a, b) => accuracy(rest, () => b) - accuracy(rest, () => a))[0];
  });
  return accuracy(cases, (fold) => cuts[fold] ?? 0.5);
}

const folder = process.argv[2];
if (!folder) throw new Error("Name the data folder: npx tsx bench/claims.ts <folder that holds claims/dev.jsonl>");
const lines = (await readFile(join(folder, "claims", "dev.jsonl"), "utf8")).trim().split("\n");
const rows = lines.map((line): Row => JSON.parse(line));
const table: Record<string, object> = {};
for (const [name, check] of Object.entries({ ...CHECKERS, ...withModel() })) {
  const figures = Object.entries(await score(check, rows));
  table[name] = Object.fromEntries(figures.map(([figure, value]) => [figure, Number(value.toFixed(3))]));
}
console.log(`${rows.length} claims`);
console.table(table);
console.log(`Galley, lexical, with its cut cross-validated: ${(await crossValidate(rows)).toFixed(3)}`);

const copies = rows.flatMap((row) => {
  const text = row.evidence.find((line) => /^\p{Lu}.{60,300}\.$/u.test(line) && / \d+ /.test(line));
  return text ? [{ text, row }] : [];
});
const paraphrases = rows.filter(({ label }) => label === "supported").map((row) => ({ text: row.claim, row }));
const changed: Record<string, object> = {};
for (const [name, check] of Object.entries(CHECKERS)) {
  changed[`${name}: copied sentence`] = await scoreChangedNumbers(check, copies);
  changed[`${name}: paraphrase`] = await scoreChangedNumbers(check, paraphrases);
}
console.log("Still supported with one number changed");
console.table(changed);
