import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { countWords, estimateTokens, splitSentences } from "../../../providers/lexical/index.ts";
import { SEEDED, trickyText } from "./arbitraries.ts";

const split = (text: string) => splitSentences(text).map((sentence) => sentence.text);

describe("splitSentences", () => {
  it.each([
    ["titles and decimals", ["Dr. Ng paid $3.50 on Jan. 5.", "She left."], " "],
    ["initials", ["J. K. Rowling lives in the U.K. with her family.", "It rains."], " "],
    ["a short form at the end", ["He moved to the U.S.", "The rest stayed."], " "],
    ["closing quote marks", ["He said “Stop.”", "Nobody did."], " "],
    ["citations after the stop", ["It opened in 1936. [2]", "It closed [3]."], " "],
    ["a German date", ["Sie kam am 3. Oktober an.", "Es regnete."], " "],
    ["lines without stops", ["A heading", "Another line"], "\r\n"],
    ["Chinese", ["大坝于1936年建成。", "它很高！", "真的吗？"], ""],
    ["Japanese", ["彼は「行きます。」と言った。", "雨が降った。"], ""],
    ["Hindi", ["बाँध ऊँचा है।", "नदी लंबी है।"], " "],
    ["Thai", ["เขื่อนภูมิพลเป็นเขื่อนคอนกรีตโค้งแห่งแรกของประเทศไทย", "ตั้งอยู่บนแม่น้ำปิงในจังหวัดตาก"], " "],
  ])("reads %s", (_, sentences, gap) => {
    expect(split(sentences.join(gap))).toEqual(sentences);
  });

  it("keeps a sentence whole across a wrapped line", () => {
    const wrapped = "The dam was finished two years ahead of the\nschedule that Congress had set.";
    expect(split(`${wrapped} It still stands.`)).toEqual([wrapped, "It still stands."]);
  });

  it("cuts text that never stops, but not inside a character", () => {
    const parts = split(`a${"😀".repeat(2000)}`);
    expect(parts.length).toBeGreaterThan(1);
    expect(parts.every((part) => part.length <= 1000 && part.isWellFormed())).toBe(true);
  });

  it("gives exact, ordered spans that leave out nothing but white space", () => {
    fc.assert(
      fc.property(trickyText, (text) => {
        let cursor = 0;
        for (const span of splitSentences(text)) {
          expect(span.start).toBeGreaterThanOrEqual(cursor);
          expect(text.slice(cursor, span.start).trim()).toBe("");
          expect(span.text).toBe(text.slice(span.start, span.end).trim());
          expect(span.text).not.toBe("");
          cursor = span.end;
        }
        expect(text.slice(cursor).trim()).toBe("");
      }),
      SEEDED,
    );
  });
});

describe("measuring text", () => {
  it("counts words with and without spaces", () => {
    expect(countWords("It's a well-known 1,200.5 — really.")).toBe(5);
    expect(countWords("我们喜欢北京")).toBe(3);
    expect(countWords("ฉันชอบกินข้าว")).toBeGreaterThan(2);
  });

  it("never estimates more tokens for a text than for its parts", () => {
    fc.assert(
      fc.property(trickyText, trickyText, (a, b) => {
        expect(estimateTokens(a + b)).toBeLessThanOrEqual(estimateTokens(a) + estimateTokens(b));
      }),
      SEEDED,
    );
  });

  it("charges more for a Chinese character than for a Latin letter", () => {
    expect(estimateTokens("水".repeat(100))).toBeGreaterThan(3 * estimateTokens("w".repeat(100)));
  });
});
