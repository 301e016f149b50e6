/** Models wrap their work in talk, fences and quotation marks, however they are asked. */
import { splitFrontMatter } from "./article-file.ts";
import { withPlainEndings } from "./bounded-text.ts";

const REFUSAL =
  /^(?:(?:I['’]m|I am) (?:sorry|unable|not able)|sorry, (?:but )?I|I (?:can['’]t|cannot|won['’]t) (?:help|assist|write|comply|provide|fulfil))/i;
const PREAMBLE =
  /^(?:(?:sure|certainly|of course|okay)\b.{0,40})?here(?:['’]s| is) (?:a|an|the|your) .{0,60}\b(?:article|post|draft|version|tweet)\b.{0,60}:\n+/i;
const SIGN_OFF =
  /\n+(?:-{3,}\n+)?[*_([]*(?:(?:word|character) count\b|\d+ (?:words|characters)[*_)\].]*$|let me know if (?:you|this)|would you like me to\b).{0,200}$/i;
const PLACEHOLDER =
  /^.{0,40}\[(?:insert |article )?(?:link|url)[^\]\n]{0,30}\](?!\()\.?$| ?\[(?:insert |article )?(?:link|url)[^\]\n]{0,30}\](?!\()/gim;

/** Some servers give a refusal as an ordinary answer. */
export const isRefusal = (answer: string): boolean => answer.length < 500 && REFUSAL.test(answer.trim());

/** A fence marked as Markdown that opens with the title, or any fence that is nearly the whole answer. */
function unfence(text: string): string {
  const [, opening = "", fence = "", kind] = /^((?:.{0,200}\n){0,4}?)(`{3,})(markdown|md|text)?\n/.exec(text) ?? [];
  const end = fence ? text.lastIndexOf(`\n${fence}`) : -1;
  const inside = text.slice(text.indexOf("\n", opening.length) + 1, end);
  const wraps =
    inside.length > text.length * 0.8 ||
    (kind !== undefined && /^(?:# |---\n)/.test(inside)) ||
    (!opening && text.endsWith(fence));
  return end > opening.length && !/^# /m.test(opening) && wraps ? inside.trim() : text;
}

const withoutTalk = (answer: string) =>
  unfence(withPlainEndings(answer).trim()).replace(PREAMBLE, "").replace(SIGN_OFF, "");

export function unwrapArticle(answer: string): string {
  const { body } = splitFrontMatter(withoutTalk(answer));
  const title = body.search(/^# /m);
  return title > 0 && title < 300 && !/\[\d|```/.test(body.slice(0, title)) ? body.slice(title) : body;
}

export const unwrapPost = (answer: string): string =>
  withoutTalk(answer)
    .replace(/^["“]([^"“”]*)["”]$/, "$1")
    .replace(PLACEHOLDER, "");
