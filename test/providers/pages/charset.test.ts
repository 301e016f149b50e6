import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readAll, readOne, rssOf } from "./documents.ts";

const FRENCH = "Le café coûte 5 € à Genève, et « l’été » sera très chaud.";
const JAPANESE = "東京の港では、今年の春に水路の工事が終わりました。料金は変わりません。";
const CHINESE = "上海港今年春天完成了航道的疏浚工程，收费没有变化。我们认为这是一个好消息。";
const SAMPLES = [
  ["windows-1252", FRENCH],
  ["windows-1252", "It’s a “fair” price — he said."],
  ["windows-1252", "Die Straße in München ist für Fußgänger geöffnet."],
  ["windows-1252", "It costs £5."],
  ["windows-1250", "Zażółć gęślą jaźń, powiedział pan w Łodzi, gdy słońce już zaszło."],
  ["windows-1251", "Весной в порту закончились работы по углублению канала."],
  ["koi8-r", "Весной в порту закончились работы по углублению канала, и сборы не изменились."],
  ["shift_jis", JAPANESE],
  ["euc-jp", JAPANESE],
  ["gbk", CHINESE],
  ["big5", "高雄港今年春天完成了航道的工程，收費沒有變化。我們認為這是一個好消息。"],
  ["euc-kr", "부산항은 올해 봄에 수로 공사를 마쳤고 요금은 바뀌지 않았습니다."],
  ["utf-16le", FRENCH],
  ["utf-16be", FRENCH],
  ["utf-8", JAPANESE],
] as const;

describe.each([undefined, "utf-8", "iso-8859-1"])("when the header's charset is %s", (claim) => {
  test.each(SAMPLES)("%s is recognised in: %s", async (encoding, text) => {
    const contentType = claim && `text/plain; charset=${claim}`;
    expect((await readOne(iconv.encode(text, encoding), { contentType })).text).toBe(text);
  });
});

test("a header settles what the bytes leave open", async () => {
  const read = (text: string, charset: string) =>
    readOne(iconv.encode(text, charset), { contentType: `text/plain; charset=${charset}` });
  expect((await read("5 €", "iso-8859-15")).text).toBe("5 €");
  expect((await read("東京", "shift_jis")).text).toBe("東京");
  expect((await read(CHINESE, "utf-16le")).text).toBe(CHINESE);
});

test("a meta tag wins over a server's default header", async () => {
  const page = iconv.encode(`<html><meta charset="gb2312"><p>上海港</p>`, "gbk");
  expect((await readOne(page, { contentType: "text/html; charset=ISO-8859-1" })).text).toBe("上海港");
});

test("a page saved again as UTF-8 is read as that, whatever its meta tag still says", async () => {
  expect((await readOne(`<html><meta charset="shift_jis"><p>${JAPANESE}</p>`)).text).toBe(JAPANESE);
});

test("a Windows-1252 byte pasted into UTF-8 is read as its letter", async () => {
  const bytes = Buffer.concat([Buffer.from(`${FRENCH} Zo`), Buffer.from([0xeb]), Buffer.from(" agrees.")]);
  expect((await readOne(bytes)).text).toBe(`${FRENCH} Zoë agrees.`);
});

describe.each([
  ["text", `Prices\n\n${FRENCH}\nSecond line.`],
  ["Markdown", `---\nauthor: Zoë\n---\n# Prices\n\n${FRENCH}\n\n\`\`\`\na\nb\n\`\`\`\n`],
  ["HTML", `<!doctype html>\n<meta charset="utf-8">\n<title>Été</title>\n<p>${FRENCH}</p>\n<pre>a\nb</pre>`],
  ["a feed", rssOf(`<title>Été</title>\n<description>${FRENCH}\nSecond line.</description>`)],
])("%s", (_, clean) => {
  test.each([
    ["CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(clean.replaceAll("\n", "\r"))],
    ["decomposed accents", Buffer.from(clean.normalize("NFD"))],
    ["Windows-1252", iconv.encode(clean, "windows-1252")],
    ...["utf-8", "utf-16le", "utf-16be", "utf-32le"].map(
      (encoding) => [`${encoding} and a BOM`, iconv.encode(clean, encoding, { addBOM: true })] as const,
    ),
  ] as const)("saved with %s reads the same as a clean file", async (_, bytes) => {
    expect(await readAll(bytes)).toEqual(await readAll(clean));
  });
});
