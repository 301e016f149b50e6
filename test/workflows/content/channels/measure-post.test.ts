import fc from "fast-check";
import twitter from "twitter-text";
import { describe, expect, expectTypeOf, it } from "vitest";
import { z } from "zod";
import { CHANNEL_NAMES, type ChannelName, measurePost } from "../../../../workflows/content/channels/index.ts";

const FAMILY = "👨‍👩‍👧‍👦";
const LINK = `https://example.com/${"a".repeat(60)}`;

describe("CHANNEL_NAMES", () => {
  it("lists the networks in a form that a schema accepts", () => {
    const schema = z.enum(CHANNEL_NAMES);
    expect(schema.options).toEqual(["linkedin", "x", "bluesky", "mastodon", "threads"]);
    expectTypeOf<z.infer<typeof schema>>().toEqualTypeOf<ChannelName>();
  });
});

describe("measurePost", () => {
  it.each([
    ["linkedin", 3000],
    ["x", 280],
    ["bluesky", 300],
    ["mastodon", 500],
    ["threads", 500],
  ] as const)("lets %s take %d letters and no more", (channel, limit) => {
    expect(measurePost(channel, "a".repeat(limit))).toEqual({ length: limit, limit, fits: true });
    expect(measurePost(channel, "a".repeat(limit + 1))).toEqual({ length: limit + 1, limit, fits: false });
    expect(measurePost(channel, "")).toEqual({ length: 0, limit, fits: true });
  });

  it.each<[ChannelName, string, number, string]>([
    ["x", "a long link", 23, LINK],
    ["x", "a link with no scheme", 23, "example.com"],
    ["x", "a joined emoji", 2, FAMILY],
    ["x", "an emoji newer than its library", 2, "🧑🏽‍🦯‍➡️"],
    ["x", "a flag", 2, "🇯🇵"],
    ["x", "three Japanese characters", 6, "日本語"],
    ["x", "a letter with a separate accent", 1, "e\u0301"],
    ["bluesky", "a joined emoji", 1, FAMILY],
    ["bluesky", "a link", 80, LINK],
    ["bluesky", "a letter with a separate accent", 1, "e\u0301"],
    ["mastodon", "a long link", 23, LINK],
    ["mastodon", "a link in brackets after an emoji", 27, `😀 (${LINK})`],
    ["mastodon", "a link with no scheme", 11, "example.com"],
    ["mastodon", "a remote mention", 4, "@ada@example.social"],
    ["mastodon", "an email address", 15, "ada@example.com"],
    ["threads", "an emoji", 4, "😀"],
    ["threads", "a link", 80, LINK],
    ["linkedin", "an emoji", 2, "😀"],
  ])("on %s counts %s as %d", (channel, _, length, text) => {
    expect(measurePost(channel, text).length).toBe(length);
  });

  it("refuses a Bluesky post that is over in bytes though not in graphemes", () => {
    expect([120, 121].map((count) => measurePost("bluesky", FAMILY.repeat(count)).fits)).toEqual([true, false]);
  });

  it("agrees with X's own library", () => {
    const piece = fc.constantFrom("word", " ", "\n", ".", "é", "語", "—", "…", "#tag", "😀", "❤️", FAMILY, LINK, "a.co");
    const property = fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
      const text = pieces.join("");
      expect(measurePost("x", text).length).toBe(twitter.parseTweet(text).weightedLength);
    });
    fc.assert(property, { seed: 280, numRuns: 200 });
  });

  it.each(CHANNEL_NAMES)("counts a huge text, NUL and a lone surrogate on %s", (channel) => {
    expect(measurePost(channel, "word ".repeat(20_000)).length).toBe(100_000);
    expect(measurePost(channel, "a\0b\ud800").fits).toBe(true);
  });
});
