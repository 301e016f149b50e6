import { Marked } from "marked";
import { parse } from "yaml";
import { toBlocks, toText } from "../html/blocks.ts";
import { fieldsOf, namesIn, stringIn } from "../html/loose-values.ts";
import { parseHtml } from "../html/tree.ts";
import type { Draft } from "../page.ts";

const FRONT_MATTER = /^\s*--- *\n(.*?)\n(?:---|\.\.\.) *(?:\n|$)/s;

export function readMarkdown(written: string): Draft[] {
  // Some keyboards put a no-break space after `#`, where Markdown wants a plain one.
  const source = written.replaceAll("\u00a0", " ");
  const [header = "", yaml = ""] = FRONT_MATTER.exec(source) ?? [];
  const fields = frontMatterFields(yaml);
  const body = Object.keys(fields).length > 0 ? source.slice(header.length) : source;
  const blocks = toBlocks(parseHtml(new Marked().parse(body, { async: false })));
  const heading =
    blocks.find((block) => block.element.tag === "h1") ?? blocks.find((block) => block.kind === "heading");
  return [
    {
      text: toText(blocks),
      title: stringIn(fields.title) ?? heading?.text,
      author: namesIn(fields.author ?? fields.authors),
      date: stringIn(fields.date ?? fields.published),
      url: stringIn(fields.url ?? fields.canonical_url),
    },
  ];
}

/** Prose between two rules has no fields, and so stays in the text. */
function frontMatterFields(yaml: string): Record<string, unknown> {
  try {
    return fieldsOf(parse(yaml, { schema: "failsafe", logLevel: "error" }));
  } catch {
    // People write `title: A: B`, which is not YAML and is still clear.
    return Object.fromEntries([...yaml.matchAll(/^([\w-]+): +(.*)$/gm)].map(([, key, value]) => [key, value]));
  }
}
