import fc from "fast-check";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { bannedIn } from "../../../workflows/content/style.ts";
import { unwrapArticle } from "../../../workflows/content/text/answer.ts";
import { articleEdit, renderArticle, withEdit } from "../../../workflows/content/text/article-file.ts";
import { cleanCitations } from "../../../workflows/content/text/clean-citations.ts";
import { parseOutline, renderOutline } from "../../../workflows/content/text/outline.ts";
import { postRules, tidyPost } from "../../../workflows/content/text/vet-post.ts";

const KNOWN = "https://rivers.example/dam_(kessel)";
const sources = [1, 2, 3].map((number) => ({
  number,
  title: `Source [${number}] <b>`,
  text: "",
  url: number === 1 ? KNOWN : undefined,
}));
const clean = (text) => cleanCitations(text, sources).text.trim();
const seeded = { seed: 7, numRuns: 400 };

describe("cleaning a model's text", () => {
  test.each([
    ["It opened [99].", "It opened."],
    ["It opened [99, p. 4] [Source: 99] [S99] [99，100] [[99]] [0] [[2]].", "It opened [2]."],
    ["See bbc.co.uk/news/123 and spiegel.de/x.", "See and."],
    ["詳しくはhttps://made.up/aを参照してください。", "詳しくはを参照してください。"],
    ["Open http://localhost:3000 and wait.", "Open `http://localhost:3000` and wait."],
    [
      "In [0, 1], a[0] of [3, 224, 224], Smith [2019] UKSC 5",
      "In \\[0, 1\\], a\\[0\\] of \\[3, 224, 224\\], Smith \\[2019\\] UKSC 5",
    ],
    ["# T\n\nText.\n\n## Further reading\n\nSmith, J. (2021). An invented book.", "# T\n\nText."],
    ["# T\n\nText.\n\n## Literaturverzeichnis\n\n- Ein Buch\n\n## Ende\n\nText.", "# T\n\nText.\n\n## Ende\n\nText."],
    ["It opened [1, 99].", "It opened [1]."],
    ["It opened [2-4].", "It opened [2][3]."],
    ["It opened [Source 2] (source 9) 【3†page】.", "It opened [2] [3]."],
    ["It opened[^1][^8].", "It opened[1]."],
    ["It opened [1](https://made.up/a).", "It opened [1]."],
    ["See [the *study*](https://made.up/a).", "See the *study*."],
    ["See it (https://made.up/a), or <https://made.up/b>, or www.made.up.", "See it, or, or."],
    ["See madeup.com/report now.", "See now."],
    ["See [it][r].\n\n[r]: https://made.up/a", "See [it][r]."],
    ["[Run\nit](javascript:go)", "[Run\nit]\\(javascript:go)"],
    ["```\nIt opened [99].", "```\nIt opened."],
    ["![chart](https://made.up/a.png) Text.", "Text."],
    ["[Run](javascript:alert(1))", "Run"],
    ['<a href="https://made.up/a">it</a>', '&lt;a href="">it&lt;/a>'],
    ["# T\n\nText [1].\n\n**References:**\n\n[1] A book\n\n[2] Another", "# T\n\nText [1]."],
    [`See ${KNOWN}.evil.example/x`, "See"],
  ])("makes %j into %j", (given, expected) => {
    expect(clean(given)).toBe(expected);
  });

  test.each([
    `See [the page](<${KNOWN}>) and ${KNOWN}.`,
    "Call `list[99]` or `curl https://localhost/x`.",
    "```sh\ncurl https://api.example/v1 | jq .[99]\n```",
    "1. Run it:\n\n   ```c\n   int a[99]; // <b> https://api.example/\n\n   ```\n2. Done [1]: it works.",
    "# T\n\n## Sources\n\n- Runoff is the largest source of nitrogen [1].",
    "| a<br>b | c |",
    "Node.js/Deno and ASP.NET/C# differ, as 3 < 4.",
    "# T\n\n## Sources\n\nThe river has three sources [1].",
  ])("leaves %j as it is", (given) => {
    expect(cleanCitations(given, sources)).toEqual({ text: `${given}\n`, removed: [] });
  });

  test("no mixture of Markdown keeps a foreign link or number, and a second cleaning changes nothing", () => {
    const pieces = [
      "[",
      "]",
      "(",
      ")",
      "<",
      ">",
      "!",
      "```\n",
      "\\",
      "*",
      " ",
      "\n",
      "\n\n",
      "> ",
      "- ",
      ": ",
      "word",
      "1",
      "99",
      "[99]",
      "[2]",
      "https://made.up/a",
      "www.made.up",
      KNOWN,
      '<a href="',
      '">',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 16, size: "max" }), (parts) => {
        const { text } = cleanCitations(parts.join(""), sources);
        const prose = marked(text).replace(/<code[\s\S]*?<\/code>/g, "");
        expect(prose).not.toMatch(/(?:href|src)="(?!https:\/\/rivers\.example\/)|\[99\]/);
        expect(cleanCitations(text, sources).text).toBe(text);
      }),
      seeded,
    );
  });
});

test("an outline comes back from its Markdown as it went in", () => {
  const line = fc
    .array(fc.constantFrom("dam", "1.", "#", "-", "*a*", "[1]", "<b>", "\\", "Tags:", "水", "a_b"), {
      minLength: 1,
      maxLength: 4,
    })
    .map((words) => words.join(" "));
  const sections = fc.array(fc.record({ heading: line, points: fc.array(line, { maxLength: 3 }) }), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(
      fc.record({ title: line, description: line, tags: fc.array(line, { maxLength: 3 }), sections }),
      (outline) => {
        expect(parseOutline(renderOutline(outline), "topic")).toEqual(outline);
      },
    ),
    seeded,
  );
});

test("an outline with no headings has a section for each unindented line", () => {
  expect(parseOutline("1. Power\n   - homes\n2. Fish", "The dam")).toMatchObject({
    title: "The dam",
    sections: [
      { heading: "Power", points: ["homes"] },
      { heading: "Fish", points: [] },
    ],
  });
});

describe("the article's file", () => {
  const article = {
    title: "Dam",
    description: "A: b",
    tags: ["1936"],
    date: "2026-01-02",
    writer: "digest",
    body: "# Dam\n\nIt opened [1][3], unlike `x[2]`.\n",
  };
  const file = renderArticle(article, sources);

  test("lists only the sources that are cited, with their titles as text", () => {
    expect(marked(file.slice(file.indexOf("## Sources"), file.indexOf("> Made")))).toMatch(
      /<li>\[1\] <a href="https:\/\/rivers.example\/dam_%28kessel%29">Source \[1\] &lt;b&gt;<\/a><\/li>\n<li>\[3\] Source/,
    );
  });

  test.each([file, `\ufeff${file.replaceAll("\n", "\r\n")}`, article.body])(
    "reads back as the same article",
    (text) => {
      expect(withEdit(article, text, sources)).toEqual(article);
    },
  );

  test("keeps front matter that a reviewer added or corrected, and knows its reference list after a formatter", () => {
    const edit = file
      .replace(/tags:\n.*\nlanguage: .*/, "tags: sea, moon\nlanguage: en-GB\nauthor: The desk\ndraft: true")
      .replaceAll("- [", "* \\[");
    const again = renderArticle(withEdit(article, edit, sources), sources);
    expect(again).toMatch(
      /^---\n[\s\S]*- sea\n {2}- moon\nlanguage: en-GB\n[\s\S]*author: The desk\ndraft: true\n---\n\n# Dam/,
    );
    expect(again.match(/## Sources/g)).toHaveLength(1);
  });

  test.each([
    ["---\ntitle: x\n---\n", /no text/],
    ["---\ntitle: [x\n---\nText", /front matter/],
    ["---\ntitle: [x]\n---\nText", /front matter.*title/],
  ])("refuses the edit %j", (edit, cause) => {
    expect(articleEdit.safeParse(edit).error.issues[0].message).toMatch(cause);
  });

  test("loses a description that was a sentence which the reviewer corrected", () => {
    const quoted = { ...article, description: "It opened in 1963.", body: "# Dam\n\nIt opened in 1963. [1]\n" };
    expect(withEdit(quoted, quoted.body.replace("63", "36"), sources).description).toBe("It opened in 1936.");
    expect(withEdit(quoted, `Preface here now.\n\n${quoted.body}`, sources).description).toBe(quoted.description);
  });

  test("keeps a reviewer's own rule, reference section and broken front matter", () => {
    const body = "---\nJust a rule\n---\n\n## Sources\n\n- A book\n";
    expect(withEdit(article, body, sources).body).toBe(body);
  });

  test("heads its references in the article's language", () => {
    const body =
      "# Der Damm\n\nDer Damm wurde nach fünf Jahren Bauzeit eröffnet und versorgt das ganze Tal mit Strom [1].";
    expect(renderArticle({ ...article, body }, sources)).toMatch(/language: de\n[\s\S]*## Quellen/);
  });
});

test.each([
  ["A real GAME‑CHANGER.", "game changer", true],
  ["In today’s\n*world*", "in today's world", true],
  ["They delved deep.", "delve", false],
  ["これは画期的な技術です。", "画期的", true],
  ["Costs (a lot) more", "(a lot)", true],
])("%j and the banned phrase %j match: %s", (text, phrase, found) => {
  expect(bannedIn(text, [phrase])).toEqual(found ? [phrase] : []);
});

const BODY = "# Dam\n\nIt opened [1].\n\n```sh\n# Open it\nopen\n```\n\nIt is tall.";

test.each([
  BODY,
  `Sure! Here is the article you asked for:\n\n\`\`\`markdown\n${BODY}\n\`\`\`\n\nLet me know if you want changes!`,
  `Gern, hier der Text.\n\n${BODY}\n\n---\n\n*Word count: 900*`,
  `\`\`\`\n${BODY}\n\`\`\``,
])("the article is found in the answer %j", (answer) => {
  expect(unwrapArticle(answer)).toBe(BODY);
});

test.each([
  ['Here is your post for X:\n\n"The dam is tall."', "The dam is tall."],
  ["The dam is tall【1】 (Source 1) [1-3]. More at damfacts.com or bit.ly/abc", "The dam is tall."],
  ["The dam is tall.\n\nRead more: [link]", "The dam is tall."],
  [`Booking.com lists it. See ${KNOWN}`, `Booking.com lists it. See ${KNOWN}`],
])("the post %j is tidied to %j", (answer, text) => {
  expect(tidyPost(answer, postRules("x", "It is on Booking.com.", [KNOWN])).text).toBe(text);
});
