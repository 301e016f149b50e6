import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { clip } from "../../web/markdown/clip.ts";
import { parse, splitBlocks } from "../../web/markdown/parse.ts";
import { safeAddress } from "../../web/markdown/safe-address.ts";
import { relocate } from "../../web/review/claims.ts";
import { compare } from "../../web/review/compare.ts";

const textOf = (nodes) => nodes.map((node) => node.value ?? textOf(node.children ?? [])).join("");
const joined = (parts) => fc.array(fc.constantFrom(...parts), { maxLength: 30 }).map((chosen) => chosen.join(""));

describe("an address", () => {
  test.each([
    "javascript:alert(1)",
    " JaVa\tScript:alert(1)",
    "data:text/html,x",
    "file:///notes",
    "/v1/runs",
    "//rivers.example",
    "#/new",
  ])("%j is no link", (address) => {
    expect(safeAddress(address)).toBeUndefined();
  });

  test.each(["https://rivers.example/a", "http://rivers.example/", "mailto:desk@rivers.example"])(
    "%s is a link",
    (address) => {
      expect(safeAddress(address)).toBe(address);
    },
  );
});

describe("clipping a paragraph", () => {
  test.each([
    ["One \\*starred\\* &amp; &#x1F600; done. Two here. Three.", "Two here."],
    ["One **bold ends. Two** here. Three.", "Two** here."],
    ["> One runs\n> on. Two here. Three.", "Two here."],
  ])("finds the sentence in %j", (source, sentence) => {
    const [block] = parse(source).children;
    const { children } = block.type === "blockquote" ? block.children[0] : block;
    const start = source.indexOf(sentence);
    expect(textOf(clip(children, { start, end: start + sentence.length }, source))).toBe("Two here.");
  });

  test("loses and repeats nothing, wherever the cut is", () => {
    const inline = joined(["a", "b ", "**", "*", "\\*", "&amp;", "&", "`", "[x](y)", "😀", "\n c"]);
    fc.assert(
      fc.property(inline, fc.nat(60), (rest, cut) => {
        const source = `a${rest}`;
        const { children } = parse(source).children[0];
        const halves = [
          { start: 0, end: cut },
          { start: cut, end: Infinity },
        ].flatMap((span) => clip(children, span, source));
        expect(textOf(halves)).toBe(textOf(children));
      }),
    );
  });
});

test("growing text is cut between blocks, and never inside code or a list", () => {
  const blocks = ["# Title\n\n", "```\na\n\nb\n```\n\n", "Steps:\n\n1. one\n\n2. two\n\n   more\n\n", "End"];
  expect(splitBlocks(blocks.join(""))).toEqual(blocks);
});

test("claims follow their sentences through an edit, and a changed sentence has none", () => {
  const claims = [0, 5, 10].map((start) => ({ start, end: start + 4 }));
  expect(relocate(claims, "One. Two. One.", "New. One. Too. One.")).toEqual([
    { start: 5, end: 9 },
    { start: 15, end: 19 },
  ]);
});

describe("a comparison", () => {
  test("shows a changed phrase as one removal and one addition", () => {
    expect(compare("It is very old now.\n", "It is quite new now.\n").filter(({ kind }) => kind !== "same")).toEqual([
      { kind: "removed", text: "very old" },
      { kind: "added", text: "quite new" },
    ]);
  });

  test("holds the whole of both texts", () => {
    const text = joined(["dam", "fish", " ", " ", "\n", "\n\n", "."]);
    fc.assert(
      fc.property(text, text, (before, after) => {
        const without = (left) =>
          compare(before, after)
            .flatMap(({ kind, text }) => (kind === left ? [] : [text]))
            .join("");
        expect([without("added"), without("removed")]).toEqual([before, after]);
      }),
    );
  });
});
