import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CHANNEL_NAMES, cutToFit, measurePost } from "../../../../workflows/content/channels/index.ts";

const RAMBLE = "and so on ".repeat(60);

describe("cutToFit", () => {
  it("leaves a post that fits exactly as it is", () => {
    expect(cutToFit("x", " Short.\n")).toBe(" Short.\n");
  });

  it("ends at the last sentence that fits", () => {
    expect(cutToFit("x", `It works. "Does it?"\n\nYes, ${RAMBLE}.`)).toBe(`It works. "Does it?"`);
  });

  it.each(["Ask Dr. Lee", "The U.S. Senate sat", "Steps:\n1. Mix", "It rose 3.5 times"])(
    "finds no end of a sentence in %j",
    (start) => {
      expect(cutToFit("x", `It works. ${start} ${RAMBLE}`)).toBe("It works.");
    },
  );

  it("ends at a word, with an ellipsis, when the first sentence is too long", () => {
    expect(cutToFit("bluesky", RAMBLE)).toBe(`${"and so on ".repeat(30).trim()}…`);
  });

  it("keeps the ellipsis out of a link", () => {
    expect(cutToFit("x", `See https://example.com/a ${"b".repeat(300)}`)).toBe("See https://example.com/a …");
  });

  it("drops a link that does not fit, rather than part of it", () => {
    expect(cutToFit("bluesky", `See https://example.com/a?B=${"記事".repeat(200)}`)).toBe("See…");
  });

  it("cuts Japanese at a sentence", () => {
    expect(cutToFit("x", "橋は風で鳴ります。".repeat(30))).toBe("橋は風で鳴ります。".repeat(15));
  });

  it("cuts Thai between words", () => {
    expect(cutToFit("bluesky", "สะพาน".repeat(100))).toBe(`${"สะพาน".repeat(59)}…`);
  });

  it("cuts a run of emoji between two of them", () => {
    expect(cutToFit("x", "👨‍👩‍👧‍👦".repeat(200))).toBe(`${"👨‍👩‍👧‍👦".repeat(139)}…`);
  });

  it("gives nothing when the first word alone is too long", () => {
    expect(cutToFit("x", "a".repeat(281))).toBe("");
  });

  it.each(CHANNEL_NAMES)("keeps whole words, links and emoji from the start of a post on %s", (channel) => {
    const word = fc.oneof(
      fc.stringMatching(/^[A-Za-z]{1,12}[.,!?]?$/),
      fc.constantFrom(
        "👨‍👩‍👧‍👦",
        "🇯🇵",
        "don't",
        "3.14",
        "#Tag",
        "@ada@example.social",
        "https://example.com/a.B?C=d!E",
      ),
    );
    const long = channel === "linkedin" ? 600 : 120;
    const property = fc.property(fc.array(word, { minLength: long, maxLength: long * 1.5 }), (words) => {
      const cut = cutToFit(channel, words.join(" "));
      expect(measurePost(channel, cut).fits).toBe(true);
      const kept = cut.replace(/ ?…$/, "").split(" ");
      const withoutLastComma = (list: string[]) => list.join(" ").replace(/,$/, "");
      expect(withoutLastComma(kept)).toBe(withoutLastComma(words.slice(0, kept.length)));
    });
    fc.assert(property, { seed: 300, numRuns: 30 });
  });

  it("makes any text fit, splits no surrogate pair and has nothing to cut a second time", () => {
    const text = fc.array(fc.string({ unit: "grapheme" }), { minLength: 40, maxLength: 150 });
    const property = fc.property(fc.constantFrom(...CHANNEL_NAMES), text, (channel, words) => {
      const cut = cutToFit(channel, words.join(" "));
      expect([measurePost(channel, cut).fits, cut.isWellFormed(), cutToFit(channel, cut)]).toEqual([true, true, cut]);
    });
    fc.assert(property, { seed: 500, numRuns: 60 });
  });
});
