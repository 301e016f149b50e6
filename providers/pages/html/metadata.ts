import type { Draft } from "../page.ts";
import { htmlToText } from "./blocks.ts";
import { fieldsOf, namesIn, stringIn } from "./loose-values.ts";
import { type Element, findAll, lineageOf, textOf } from "./tree.ts";

/** Title, author, date and address from JSON-LD, meta tags and microdata, and failing those from the page itself. */
export function readMetadata(root: Element): Omit<Draft, "text"> & { articleBody?: string } {
  const elements = findAll(root, () => true);
  const tagged = (tag: string) => elements.filter((element) => element.tag === tag);
  const meta = new Map<string, string>();
  for (const { attributes } of tagged("meta").toReversed()) {
    const content = attributes.content?.trim();
    if (content) meta.set((attributes.property ?? attributes.name ?? "").toLowerCase(), content);
  }
  const first = (...names: string[]) => names.map((name) => meta.get(name)).find(Boolean);
  const marked = (attribute: string, value: string) =>
    elements.find(({ attributes }) => attributes[attribute]?.split(" ").includes(value));

  const linkedData = tagged("script").flatMap(linkedDataIn);
  const article = linkedData.find((item) => /Article|Posting|Report/.test(JSON.stringify(item["@type"] ?? ""))) ?? {};
  const resolve = (person: unknown) => {
    const id = fieldsOf(person)["@id"];
    return (id !== undefined && linkedData.find((item) => item["@id"] === id && item.name)) || person;
  };
  const decoded = (value?: string) => value && htmlToText(value.replaceAll("<", "&lt;"));

  const titleTag = tagged("title").find((title) => !lineageOf(title).some(({ tag }) => tag === "svg"));
  const title = first("og:title", "twitter:title", "citation_title") ?? decoded(stringIn(article.headline));
  const byline = valueIn(marked("itemprop", "author") ?? marked("rel", "author"));
  const author =
    decoded(namesIn([article.author].flat().map(resolve))) ??
    namesIn(first("author", "citation_author", "dc.creator", "article:author")) ??
    (byline && byline.length <= 80 ? byline : undefined);
  return {
    articleBody: stringIn(article.articleBody),
    title: headline(title ?? (titleTag && textOf(titleTag)), tagged("h1").map(textOf), first("og:site_name")),
    author: author?.replace(/^by:? /i, ""),
    date:
      stringIn(article.datePublished) ??
      first("article:published_time", "citation_publication_date", "citation_date", "dc.date", "date", "pubdate") ??
      valueIn(marked("itemprop", "datePublished")) ??
      tagged("time").find((time) => lineageOf(time).some(({ tag }) => tag === "article"))?.attributes.datetime,
    url: marked("rel", "canonical")?.attributes.href ?? first("og:url"),
  };
}

/** A title usually has the site's name around it. The heading that it contains is the title without that. */
function headline(title: string | undefined, headings: string[], site?: string): string | undefined {
  if (!title) return headings.find(Boolean);
  const contained = headings.find((text) => text !== site && text.length > title.length * 0.45 && title.includes(text));
  if (contained) return contained;
  const [, start, end] = /^(.+) [|–—·»-] (.+)$/.exec(title.slice(0, 500)) ?? [];
  return start && (end === site || (headings.includes(start) && start !== site)) ? start : title;
}

function valueIn(element: Element | undefined): string | undefined {
  if (!element) return undefined;
  const [holder = element] = findAll(element, ({ attributes }) => attributes.itemprop === "name");
  return stringIn(holder.attributes.content ?? holder.attributes.datetime ?? textOf(holder));
}

function linkedDataIn(script: Element): Record<string, unknown>[] {
  if (script.attributes.type !== "application/ld+json") return [];
  try {
    const items: unknown[] = [JSON.parse(textOf(script))].flat();
    return items.flatMap((item) => fieldsOf(item)["@graph"] ?? item).map(fieldsOf);
  } catch {
    // Broken JSON-LD is common, and the meta tags usually say the same.
    return [];
  }
}
