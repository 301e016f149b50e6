import { Marked } from "marked";
import { parseDocument } from "yaml";
import { toBlocks, toText } from "../html/blocks.ts";
import { fieldsOf, namesIn, stringIn } from "../html/loose-values.ts";
import { parseHtml } from "../html/tree.ts";
import type { Draft } from "../page.ts";

const FRONT_MATTER = /^\s*--- *\n(.*?)\n(?:---|\.\.\.) *(?:\n|$)/s;

export function readMarkdown(written: string): Draft[] {
  // Some keyboards put a no-break space after `#`, where Markdown wants a plain one.
  const source = written.replaceAll("\u00a0", " ");
  const [header = "", yaml = ""] = FRONT_MATTER.exec(source) ?? [];
  // Lenient, because people write `title: A: B`. Prose between two rules is no mapping and stays in the text.
  const fields = /^[\w-]+:/m.test(yaml) ? fieldsOf(parseDocument(yaml, { schema: "failsafe" }).toJS()) : {};
  const body = Object.keys(fields).length > 0 ? source.slice(header.length) : source;
  const blocks = toBlocks(parseHtml(new Marked().parse(body, { async: false })));
  const heading =
    blocks.find((block) => block.element.tag === "h1") ?? blocks.find((block) => block.kind === "heading");
  return [
    {
      text: toText(blocks),
      title: stringIn(fields.title) ?? /^title: *(\S.*)$/m.exec(yaml)?.[1] ?? heading?.text,
      author: namesIn(fields.author ?? fields.authors),
      date: stringIn(fields.date ?? fields.published),
      url: stringIn(fields.url ?? fields.canonical_url),
    },
  ];
}
