import { francAll } from "franc-min";
import { parseDocument, stringify } from "yaml";
import { z } from "zod";
import type { Source } from "../sources/source.ts";
import { withPlainEndings } from "./bounded-text.ts";
import { headingsOf } from "./markdown.ts";
import { isReferencesHeading, referenceLine, referenceList } from "./references.ts";

/** An article as steps pass it on: what a writer or a reviewer wrote, without what code adds around it. */
export const articleSchema = z.object({
  title: z.string(),
  description: z.string(),
  tags: z.array(z.string()),
  /** The day of the first draft. */
  date: z.string(),
  writer: z.string(),
  body: z.string(),
});

export type Article = z.infer<typeof articleSchema>;

const CONNECT = "To have a model write it, set OPENAI_API_KEY, or OPENAI_BASE_URL for a local one.";
const NOTICES = {
  digest: `> Made by Galley's digest writer, which is not a model: it selects and orders the sources' own sentences. ${CONNECT}`,
  brief: `> This is a writing brief from Galley's digest writer, not an article: the run had no sources and no model. ${CONNECT}`,
};

const FRONT_MATTER = /^---\n([\s\S]{0,10000}?)\n---(?:\n+|$)/;

/** Code and jargon pull English towards its neighbours, so English wins a close call. */
function detectLanguage(text: string): string {
  const guesses = francAll(text, { minLength: 50 });
  const [code] = guesses.find(([code, score]) => code === "eng" && score > 0.95) ?? guesses[0] ?? [];
  return Intl.getCanonicalLocales(code)[0] ?? "und";
}

/** `article.md`: front matter, the body untouched, the reference list, and a notice if no model wrote it. */
export function renderArticle({ body, ...about }: Article, sources: Source[], asked?: string): string {
  const detected = detectLanguage(body);
  const { title, description, tags, date, writer } = about;
  const isDigest = writer === "digest";
  // The digest writer cannot translate, so the language that was asked for may not be the article's.
  const language = isDigest && detected !== "und" ? detected : (asked ?? detected);
  const front = stringify({ title, description, tags, language, date, writer }, { lineWidth: 0, blockQuote: false });
  const notice = isDigest && NOTICES[sources.length > 0 ? "digest" : "brief"];
  return `${[`---\n${front}---`, body.trimEnd(), referenceList(body, sources, detected), notice].filter(Boolean).join("\n\n")}\n`;
}

const frontMatter = articleSchema.pick({ title: true, description: true, tags: true, date: true }).partial();

/** Splits off front matter. A block that is not a YAML mapping is a rule and some text, and stays in the body. */
export function splitFrontMatter(text: string): { fields: z.infer<typeof frontMatter>; body: string } {
  const [whole = "", yaml = ""] = FRONT_MATTER.exec(text) ?? [];
  const document = parseDocument(yaml, { schema: "failsafe" });
  const parsed = frontMatter.safeParse(document.errors.length === 0 && !/(^|\s)\*\S/.test(yaml) && document.toJS());
  return parsed.success ? { fields: parsed.data, body: text.slice(whole.length) } : { fields: {}, body: text };
}

/** Takes a reviewer's text: the body alone, or a whole `article.md`, which loses only the lines that code adds. */
export function withEdit(article: Article, edit: string, sources: Source[]): Article {
  const { fields, body: given } = splitFrontMatter(withPlainEndings(edit));
  const references = new Set(sources.map(referenceLine));
  const notices = Object.values(NOTICES);
  const lines = given.split("\n");
  const headsOurList = (line: string, at: number) =>
    line.startsWith("## ") && isReferencesHeading(line.slice(3)) && references.has(lines[at + 2] ?? "");
  const body = lines
    .filter((line, at) => !references.has(line) && !notices.includes(line) && !headsOurList(line, at))
    .join("\n");
  // Front matter that was left as it stood must not undo a new heading.
  const title =
    fields.title && fields.title !== article.title ? fields.title : (headingsOf(body, 1)[0] ?? article.title);
  return { ...article, ...fields, title, body: `${body.trimEnd()}\n` };
}
