import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { extractClaims } from "../../../providers/lexical/index.ts";
import { SEEDED, trickyText } from "./arbitraries.ts";

const ARTICLE = `# The dam in 1936

The dam opened in **1936** [2]. It powers [the valley](https://example.com/a.b). [1][3] Will it last?

\`\`\`
const height = 221; // Code is not a claim.
\`\`\`

- Repairs cost $4 million [1, 2].

> Engineers call it sound.

| Year | Output |
|---|---|
| 2021 | 14 GWh [3] |

大坝高185米[1]。它位于湖北省宜昌市。[2]
`;

describe("extractClaims", () => {
  it.each(["\n", "\r\n"])("reads prose, lists, quotes and rows with their citations (line end %j)", (end) => {
    const markdown = ARTICLE.replaceAll("\n", end);
    const claims = extractClaims(markdown);
    expect(claims.map(({ text, cited }) => [text, cited])).toEqual([
      ["The dam opened in 1936.", [2]],
      ["It powers the valley.", [1, 3]],
      ["Repairs cost $4 million.", [1, 2]],
      ["Engineers call it sound.", []],
      ["2021, 14 GWh", [3]],
      ["大坝高185米。", [1]],
      ["它位于湖北省宜昌市。", [2]],
    ]);
    expect(markdown.slice(claims[2]?.start, claims[2]?.end)).toBe("Repairs cost $4 million [1, 2].");
  });

  it.each([
    ["Did you know that Fundy tides reach 700 metres [1]?", 1],
    ["Did you know that Fundy tides reach 700 metres?", 1],
    ["Did you know that Fundy tides reach seven hundred metres?", 1],
    ["Did you know that Fundy has the largest tides? [1]", 1],
    ["Why are there two tides a day?", 0],
  ])("keeps a question only if it has a figure or a citation: %s", (question, count) => {
    expect(extractClaims(question)).toHaveLength(count);
  });

  it("does not take an escaped bracket or an index in code for a citation", () => {
    expect(extractClaims("Read `a[1]` and b\\[2\\] first. [3]")).toMatchObject([{ cited: [3] }]);
  });

  it("reads a claim however deeply it is nested", () => {
    expect(extractClaims(`${"> - ".repeat(20_000)}The dam still stands.`)).toMatchObject([
      { text: "The dam still stands." },
    ]);
  });

  it("gives ordered spans inside any Markdown", () => {
    fc.assert(
      fc.property(trickyText, (markdown) => {
        let cursor = 0;
        for (const { start, end } of extractClaims(markdown)) {
          expect(cursor <= start && start < end && end <= markdown.length).toBe(true);
          cursor = end;
        }
      }),
      SEEDED,
    );
  });
});
