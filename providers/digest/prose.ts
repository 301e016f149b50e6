import { countWords } from "../lexical/index.ts";

const ENDS = /(?:\p{Sentence_Terminal}["'”’»」』)]*|[\u0e01-\u0eff])$/u;
const OPENS = /^["“‘«「¿¡$€£]?(?:[\p{Lu}\p{Lo}\p{N}]|\p{Ll}+\p{Lu})/u;
const QUESTION = /[?？؟]["”’»」]?$/;
const CODE =
  /[{}|\\`]|[=!<>]=|=>|->|::|\/[/*]|\w ?= ?\S|\) ?;|<\/?\w+[ >.]|^[$#>] |#(?:include|define)|\s--?[a-z]+\b.*\s--?[a-z]|\.\.\.|…/;
const ADDRESS = /https?:|www\.|\S@\S/;
const BOILERPLATE =
  /\b(?:(?:use|uses|accept|of) cookies|cookie (?:policy|settings)|subscribe|newsletter|sign (?:up|in)|log in|click|all rights reserved|privacy policy|terms of (?:use|service)|follow (?:us|me)|share this|read more|learn more|originally published|thanks? (?:you )?for reading|enable javascript|your browser|let me know|feel free|in the comments|provided .?as.is|getty images|affiliate|contributed to this|views expressed)\b|©|^(?:photo|image|credit|source|related|updated?|advertisement|disclaimer|copyright|download|see|check out)\b/i;
/** Points at something on the source's page that the digest will not have. */
const POINTS_AWAY =
  /\b(?:(?:this|my|previous|next|last|follow-?up) (?:article|post|section|story|page|guide|series|example|snippet|gist)|the following|as follows|(?:shown|see|described|listed|mentioned|discussed|noted|code|examples?|table|the) (?:above|below|earlier)|(?:above|below)[,.]|(?:figure|table|listing|appendix) \d|like (?:this|so)[.:]|here(?: is| are|['’]s))/i;
const AUTHOR = /\b(?:I(?=['’ ])|[Mm]y|[Ll]et['’]s)\b/;
const LEANS_AT_START =
  /^(?:["“]?(?:He|She|It|Its|They|Their|His|Her|This|That|These|Those|Such|Both|Each|Either|Neither|Another|Others?|But|And|Or|So|Yet|Also|Then|Thus|Hence|Still|Now|Here|However|Instead|Otherwise|Therefore|Moreover|Furthermore|Meanwhile|Nevertheless|Likewise|Similarly|Additionally|Alternatively|Unfortunately|Finally|Again|Next|Later|First|Second|Third|For (?:example|instance)|In (?:addition|contrast|other words|short|fact|turn|both)|As a result|On the other|At the same time|The (?:same|other|latter|former|result|reason|idea|goal|second|rest)|Er|Sie|Es|Diese[rs]?|Dabei|Doch|Aber|Ils?|Elles?|Cela|Cette|Mais|Ella|Esto|Pero|Он[аи]?|Это)(?![\p{L}-])|[他她它这那但此]|彼|[そこ][れの]|しかし|また)/u;
const LEANS_WITHIN =
  /^(?:\S+ ){1,5}(?:he|she|it|they|them|his|her|their|also)\b|\b(?:these|those|this(?! (?:year|month|week))|(?:he|she|they) (?:said|says|added|wrote))\b|\b(?:as well|too|either|instead)\.$/;
const FURNITURE =
  /^(?:references|sources|notes|footnotes|bibliography|further reading|see also|related|external links|comments|about (?:the author|us|me)|disclaimer|licen[cs]e|acknowledg|share|appendix|quick start|download|usage and licen|feedback)/i;

/** Whether a sentence is whole, is prose, and makes sense away from its page. */
export function isQuotable(sentence: string): boolean {
  if (sentence.length > 450 || !ENDS.test(sentence) || !OPENS.test(sentence) || QUESTION.test(sentence)) return false;
  if ([CODE, ADDRESS, BOILERPLATE, POINTS_AWAY].some((pattern) => pattern.test(sentence))) return false;
  const unquoted = sentence.replace(/“[^“”]*”|"[^"]*"|「[^「」]*」/g, "");
  if (AUTHOR.test(unquoted) || /["“”「」]/.test(unquoted.replace(/„[^„]*[“”]/g, ""))) return false;
  return sentence.split("(").length === sentence.split(")").length && countWords(sentence) >= 4;
}

/** Whether a sentence needs the one before it, as one that opens with a pronoun or "however" does. */
export function leansBack(sentence: string): boolean {
  return LEANS_AT_START.test(sentence) || LEANS_WITHIN.test(sentence);
}

/** Whether a line that stands alone looks like a heading. */
export function isHeading(line: string): boolean {
  if (line.length > 80 || !OPENS.test(line) || /[.。!,;:]["”)]?$|[\u0e01-\u0eff].{30}/.test(line)) return false;
  return !CODE.test(line) && !ADDRESS.test(line) && /\p{L}{2}/u.test(line) && countWords(line) <= 10;
}

/** Whether a heading opens a part of the page that is not its story. */
export const isFurniture = (heading: string): boolean => FURNITURE.test(heading) && countWords(heading) <= 4;
