import { decodeHTMLStrict } from "entities";
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";

/** Only tags that format are dropped: `List<String>` and `<your name>` look like HTML too, and are the writer's words. */
const MARKUP =
  /<!--.*?-->|<(script|style)\b.*?<\/\1>|<\/?(?:a|b|i|u|s|p|em|strong|span|div|code|pre|sub|sup|mark|small|del|img|hr|ul|ol|li|h[1-6]|blockquote|details|summary|table|t[rdh]|thead|tbody)(?:\s[^<>]*)?\/?>/gs;

/**
 * Turns Markdown into the text to paste into a network that shows it as typed. Paragraphs, line breaks, list lines,
 * hashtags and addresses are kept.
 *
 * @example
 * plainText("**New:** [the study](https://example.com)\n\n- one\n\n#Science");
 * // "New: the study (https://example.com)\n\n• one\n\n#Science"
 */
export function plainText(markdown: string): string {
  try {
    return blocks(Lexer.lex(markdown), "\n\n").trim();
  } catch (error) {
    // Thousands of nested quotes or lists, as from a model stuck in a loop, overflow the lexer's stack.
    if (error instanceof RangeError) return markdown.trim();
    throw error;
  }
}

function blocks(tokens: Token[], separator: string): string {
  return tokens
    .map((token) => render(token).trimEnd())
    .filter(Boolean)
    .join(separator);
}

function inline(tokens: Token[]): string {
  return tokens.map((token, at) => (isArithmetic(token, tokens[at - 1]) ? token.raw : render(token))).join("");
}

/** Markdown reads emphasis in 2*3*4, and dropping the stars would make it another number. */
function isArithmetic(token: Token, previous: Token | undefined): boolean {
  return /^\*+\d/.test(token.raw) && /\d/.test(previous?.raw.at(-1) ?? "");
}

function render(anyToken: Token): string {
  // The wider type is for extensions' tokens, and this lexer has none.
  const token = anyToken as MarkedToken;
  switch (token.type) {
    case "paragraph":
    case "heading":
    case "strong":
    case "em":
      return inline(token.tokens);
    case "del":
      // A single tilde is far more often "about" or a range than a strike-through.
      return token.raw.startsWith("~~") ? inline(token.tokens) : `~${inline(token.tokens)}~`;
    case "text":
      return token.tokens ? inline(token.tokens) : decodeHTMLStrict(token.raw);
    case "code":
    case "codespan":
    case "escape":
    case "image":
      return token.text;
    case "link":
      return link(token);
    case "blockquote":
      return blocks(token.tokens, "\n\n");
    case "list":
      return list(token);
    case "table":
      return [token.header, ...token.rows].map((row) => row.map((cell) => inline(cell.tokens)).join(" · ")).join("\n");
    case "html":
      return decodeHTMLStrict(token.text.replace(/<br\s*\/?>/gi, "\n").replace(MARKUP, ""));
    case "br":
      return "\n";
    default:
      return "";
  }
}

function link({ raw, text, href, tokens }: Tokens.Link): string {
  if (!raw.startsWith("[")) return text;
  const label = text === href ? "" : inline(tokens);
  if (!/^https?:\/\//i.test(href)) return label || text;
  return label ? `${label} (${href})` : href;
}

function list({ items, ordered, start }: Tokens.List): string {
  const marker = (at: number) => (ordered ? `${Number(start) + at}.` : "•");
  return items.map((item, at) => `${marker(at)} ${blocks(item.tokens, "\n").replaceAll("\n", "\n  ")}`).join("\n");
}
