import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { PageError } from "../../../providers/pages/index.ts";
import { docxOf, drawn, pdfOf, readAll, readOne, rssOf, wordParagraph } from "./documents.ts";

const SEEDED = { seed: 20_240_301, numRuns: 150 };

const word = fc.string({ unit: fc.constantFrom(..."abcxyzéüßжя港東京한😀<&"), minLength: 1, maxLength: 8 });
const sentence = fc.array(word, { minLength: 1, maxLength: 20 }).map((words) => `The ${words.join(" ")}.`);
const sentences = fc.array(sentence, { minLength: 1, maxLength: 6 });
const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

async function expectCleanPagesOrRefusal(content: string | Uint8Array) {
  const result = await readAll(content).catch((error: unknown) => error);
  if (result instanceof PageError) return;
  expect(result).toBeInstanceOf(Array);
  for (const { title, text } of result as Awaited<ReturnType<typeof readAll>>) {
    expect(text.trim()).not.toBe("");
    expect(title).toMatch(/^\S.*$/);
    expect(title + text).not.toMatch(/[^\P{Cc}\n\t]|\p{Cs}/u);
  }
}

test("any bytes give clean pages or a PageError", () =>
  fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 300, size: "max" }), expectCleanPagesOrRefusal), SEEDED));

test("any soup of tags is read without a parser's failure", () => {
  const tags = ["p", "div class=ad", "table", "tr", "td", "pre", "a href=x", "h1", "section", "svg", "noscript", "li"];
  const piece = fc.oneof(sentence, fc.constantFrom(...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`])));
  return fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 40, size: "max" }), async (pieces) => {
      const outcome = await readAll(`<html>${pieces.join("")}`).then(
        ([page]) => page?.format,
        (error: PageError) => error.code,
      );
      expect(["html", "empty_source"]).toContain(outcome);
    }),
    SEEDED,
  );
});

test.each([
  ["PDF", pdfOf([drawn([700, "High water is at six."])])],
  ["DOCX", docxOf(wordParagraph("High water is at six."))],
  ["feed", Buffer.from(rssOf("<title>Tides</title><description>High water is at six.</description>"))],
  ["Markdown file", Buffer.from("---\ntitle: Tides\nauthor: [Ada]\n---\n# Tides\n\nHigh *water*.")],
])("a %s with any byte changed gives clean pages or a PageError", (_, file) =>
  fc.assert(
    fc.asyncProperty(fc.nat(file.length - 1), fc.nat(255), (index, byte) =>
      expectCleanPagesOrRefusal(Uint8Array.from(file).with(index, byte)),
    ),
    { ...SEEDED, numRuns: 60 },
  ),
);

test("paragraphs come back unchanged from HTML, DOCX and a feed", () =>
  fc.assert(
    fc.asyncProperty(sentences, async (texts) => {
      const html = texts.map((text) => `<p>${escaped(text)}</p>`).join("\n");
      const docx = docxOf(texts.map((text) => wordParagraph(escaped(text))).join(""));
      for (const file of [`<html>${html}`, docx, rssOf(`<description>${escaped(html)}</description>`)]) {
        expect((await readOne(file)).text).toBe(texts.join("\n\n"));
      }
    }),
    { ...SEEDED, numRuns: 60 },
  ));

test("Unicode text with a BOM reads the same with any line ending and any claimed charset", () =>
  fc.assert(
    fc.asyncProperty(
      sentences,
      fc.constantFrom("utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom("utf-8", "latin1", "gbk", "nonsense"),
      async (texts, encoding, ending, claim) => {
        const bytes = iconv.encode(texts.join(ending), encoding, { addBOM: true });
        expect((await readOne(bytes, { contentType: `text/plain; charset=${claim}` })).text).toBe(texts.join("\n"));
      },
    ),
    SEEDED,
  ));
