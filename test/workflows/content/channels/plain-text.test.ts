import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { plainText } from "../../../../workflows/content/channels/index.ts";

describe("plainText", () => {
  it.each([
    ["drops emphasis", "**Bold**, _slanted_, ~~struck~~ and `code`", "Bold, slanted, struck and code"],
    ["drops the marks of headings and quotes", "# Title\n\n> Said\n\n---\n\nEnd", "Title\n\nSaid\n\nEnd"],
    ["puts a link's address after its words", "[the study](https://example.com)", "the study (https://example.com)"],
    ["writes an address once", "[https://example.com](https://example.com)", "https://example.com"],
    ["drops an address that leads nowhere outside the page", "[below](#notes)", "below"],
    ["resolves a reference link", "[study][1]\n\n[1]: https://example.com", "study (https://example.com)"],
    ["keeps an image's description", "![A bridge](bridge.png)", "A bridge"],
    ["writes lists as lines", "- one\n  - two\n\n3. three\n4. four", "• one\n  • two\n\n3. three\n4. four"],
    ["writes a table as lines", "| a | b |\n|---|---|\n| 1 | 2 |", "a · b\n1 · 2"],
    ["keeps the inside of a code block", "```js\na * b * c\n```", "a * b * c"],
    ["decodes entities and escapes", "R&amp;D \\*now\\* &mdash; &#36;5", "R&D *now* — $5"],
    ["drops formatting tags", "One<br>two <b>three</b>", "One\ntwo three"],
    ["reads Windows line ends", "One\r\ntwo\r\n\r\nthree", "One\ntwo\n\nthree"],
  ])("%s", (_, markdown, text) => {
    expect(plainText(markdown)).toBe(text);
  });

  it.each([
    "#Science #OpenData",
    "https://example.com/a_b_c?x=1&copy=2",
    "ada@example.com and snake_case_name",
    "2*3*4 is ~24, or 20~30",
    "List<String> when a < b & c > d",
    "One\ntwo\n\nthree",
  ])("leaves %j as it is", (text) => {
    expect(plainText(text)).toBe(text);
  });

  it("keeps the words of Markdown that is nested too deeply to parse", () => {
    expect(plainText(`${"> ".repeat(10_000)}word`)).toMatch(/word$/);
  });

  it("keeps every word, in order, whatever marks are around it", () => {
    const marked = fc.tuple(fc.stringMatching(/^[a-z]{1,8}$/), fc.constantFrom("", "*", "**", "_", "~~", "`"));
    const property = fc.property(fc.array(marked), (words) => {
      const markdown = words.map(([word, mark]) => mark + word + mark).join(" ");
      expect(plainText(markdown)).toBe(words.map(([word]) => word).join(" "));
    });
    fc.assert(property, { seed: 3000, numRuns: 100 });
  });
});
