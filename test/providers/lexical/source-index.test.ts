import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dropDuplicates, estimateTokens, indexSources, splitSentences } from "../../../providers/lexical/index.ts";
import { SEEDED, trickyText } from "./arbitraries.ts";

const index = (...texts: string[]) => indexSources(texts.map((text, at) => ({ number: at + 1, title: "", text })));
const log = (subject: string, lines: number) =>
  Array.from({ length: lines }, (_, at) => `On day ${at} the ${subject} log had entry ${at * 7}.`).join(" ");

describe("passages", () => {
  it("puts the passage that bears on the query first", async () => {
    const sources = await index(
      log("ferry", 50),
      `${log("bridge", 20)} Spring tides flood the quay. ${log("lock", 9)}`,
    );
    const [best] = sources.passages("flooding at spring tide", 300);
    expect(best).toEqual({ source: 2, text: expect.stringContaining("Spring tides flood the quay.") });
  });

  it("does not let one long source fill the allowance", async () => {
    const sources = await index(log("ferry", 300), "The harbour board has sold its last ferry to a museum.");
    expect(sources.passages("ferry", 300).map(({ source }) => source)).toContain(2);
  });

  it("gives the sources' openings when nothing matches", async () => {
    const sources = await index("Bees dance.", "水坝很高。");
    expect(sources.passages("comets", 100).map(({ text }) => text)).toEqual(["Bees dance.", "水坝很高。"]);
  });

  it("fills the allowance with openings, after a match that is there by chance", async () => {
    const sources = await index(log("ferry", 300), `${log("bridge", 300)} Old hinges die. ${log("lock", 9)}`);
    const passages = sources.passages("Wie entstehen die Gezeiten?", 2000);
    expect(passages[0]?.text).toContain("Old hinges die.");
    expect(passages.filter(({ text }) => text.startsWith("On day 0 ")).map(({ source }) => source)).toEqual([1, 2]);
    expect(estimateTokens(passages.map(({ text }) => text).join(""))).toBeGreaterThan(1800);
  });

  it("is verbatim and within the allowance for any text", async () => {
    await fc.assert(
      fc.asyncProperty(trickyText, trickyText, trickyText, fc.nat(120), async (a, b, query, tokens) => {
        const passages = (await index(a, b)).passages(query, tokens);
        for (const { source, text } of passages) expect([a, b][source - 1]).toContain(text);
        expect(passages.reduce((sum, { text }) => sum + estimateTokens(text), 0)).toBeLessThanOrEqual(tokens);
      }),
      SEEDED,
    );
  });
});

describe("locate", () => {
  const sentence = "She said “it’s  fine” and output rose by 15 points.";

  it("returns the source's own sentence, forgiving white space and quote marks", async () => {
    expect((await index(`Rain fell. ${sentence}`)).locate(1, 'said "it\'s\nfine"')).toBe(sentence);
  });

  it("refuses a changed word, a cut number, an empty quote and another source", async () => {
    const sources = await index(sentence, "Rain fell.");
    for (const quote of ["output fell by 15", "output rose by 1", " "])
      expect(sources.locate(1, quote)).toBeUndefined();
    expect(sources.locate(2, sentence)).toBeUndefined();
    expect(sources.locate(9, sentence)).toBeUndefined();
  });

  it("finds every sentence of any source", async () => {
    await fc.assert(
      fc.asyncProperty(trickyText, async (text) => {
        const sources = await index(text);
        for (const span of splitSentences(text).filter((span) => /\p{L}/u.test(span.text))) {
          expect(text).toContain(sources.locate(1, span.text) ?? "no such sentence");
        }
      }),
      SEEDED,
    );
  });
});

describe("indexSources", () => {
  it("lets the event loop run, so that an abort reaches it mid-way", async () => {
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    const indexing = indexSources([{ number: 1, title: "", text: log("ferry", 50_000) }], controller.signal);
    await expect(indexing).rejects.toThrow(/abort/i);
  });
});

describe("dropDuplicates", () => {
  it("keeps the first of two copies that differ only in their furniture", async () => {
    const items = [
      { text: log("ferry", 80) },
      { text: log("bridge", 80) },
      { text: `Menu. ${log("ferry", 80)} Share.` },
    ];
    expect(await dropDuplicates(items)).toEqual(items.slice(0, 2));
  });

  it("finds copies in a script without spaces", async () => {
    const text = "三峡大坝位于湖北省宜昌市，是世界上规模最大的水电站，也是中国有史以来建设的最大型工程项目。";
    const items = [{ text }, { text: "长江发源于青藏高原，向东流入东海。" }, { text: `转载${text}` }];
    expect(await dropDuplicates(items)).toEqual(items.slice(0, 2));
  });

  it("takes addresses that differ only in tracking for one page", async () => {
    const items = [
      { text: "One.", url: "https://example.com/a?id=1" },
      { text: "Two.", url: "https://example.com/a?id=2" },
      { text: "Three.", url: "http://www.example.com/a/?utm_source=x&id=1#top" },
    ];
    expect(await dropDuplicates(items)).toEqual(items.slice(0, 2));
  });
});
