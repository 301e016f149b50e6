import type { RawDocument } from "./page.ts";
import { PageError } from "./page-error.ts";

const HEAD_LENGTH = 8192;
const PROLOGUE_LENGTH = 100_000;

/** Signatures of files that people send by mistake, matched against the first bytes read as Latin-1. */
const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|\0...ftyp(avif|hei|mif))/s, "an image"],
  [/^(ID3[^ -~]|OggS\0|fLaC|RIFF....(WAVE|AVI )|\0...ftyp|.E\xdf\xa3)/s, "an audio or video file"],
  [/^(Rar!|7z\xbc\xaf|\xfd7zXZ|BZh\d1AY)/, "an archive"],
  [/^\{\\rtf/, "an RTF file"],
  [/^%!PS/, "a PostScript file"],
];

const PROLOGUE = /^(?:\s|<\?[^>]*>|<!--.*?-->|<!doctype(?! html)[^>[]*(?:\[[^\]]*\]\s*)?>)*/is;
const HTML_TAG = /<\/?(?:html|head|body|title|meta|script|article|main|section|div|p|h[1-6]|table|[ou]l|pre|br)[\s/>]/i;
const MARKDOWN_SIGN =
  /^#{1,6} \S|^(?:```|~~~)\w*$|\[[^[\]\n]+\]\([^()\s]+\)|(?<![\w*])\*\*[^*\s][^*\n]*\*\*|^\|? *:?-{3,}:? *\|/m;
const FRONT_MATTER = /^\s*---\n\w+:/;

export function unsupported(what: string): PageError {
  const message = `The document is ${what}, which Galley does not read. Send HTML, Markdown, plain text, PDF, DOCX, RSS or Atom.`;
  return new PageError("unsupported_source", message);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Gives `undefined` for what may be text, and throws for a known type that is not read. */
export function sniffBinary(bytes: Buffer): "pdf" | "docx" | undefined {
  const head = bytes.toString("latin1", 0, 1024);
  if (/^\W{0,8}%PDF-\d/.test(head) || (head.includes("%PDF-") && bytes.includes("%%EOF", -64))) return "pdf";
  if (head.startsWith("PK\x03\x04")) return "docx";
  if (head.startsWith("\xd0\xcf\x11\xe0")) {
    // Word wraps a DOCX that has a password in the container of its older formats.
    if (!bytes.includes("EncryptedPackage", 0, "utf16le")) throw unsupported("an old Office file (.doc, .xls or .ppt)");
    throw new PageError("encrypted_source", "The Office document has a password. Save a copy without one.");
  }
  const refused = REFUSED.find(([signature]) => signature.test(head));
  if (refused) throw unsupported(refused[1]);
  return undefined;
}

/** The content decides wherever it can. The name and the Content-Type only settle what the content leaves open. */
export function sniffText(text: string, document: RawDocument): "html" | "markdown" | "text" | "feed" {
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  const controls = head.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > 2 && controls > head.length / 50) throw unsupported("binary data of an unknown type");

  const start = text.trimStart().slice(0, PROLOGUE_LENGTH).replace(PROLOGUE, "").slice(0, HEAD_LENGTH);
  const root = /^<(?:\w+:)?(!doctype html|[\w-]+)(?=[\s/>])/i.exec(start)?.[1]?.toLowerCase();
  if (root === "rss" || root === "feed" || (root === "rdf" && start.includes("purl.org/rss"))) return "feed";
  if (root === "!doctype html" || root === "html" || root === "head" || root === "body") return "html";
  if (root === "svg") throw unsupported("an SVG image");
  if (root && head.startsWith("<?xml")) throw unsupported(`XML with the root <${root}>, not a feed`);

  const claimed = claimedFormat(document);
  const markdown = MARKDOWN_SIGN.test(head) || FRONT_MATTER.test(head);
  if (claimed === "markdown") return "markdown";
  if (claimed === "html" && /<[a-z][^<>]*>/i.test(head)) return "html";
  if (root && HTML_TAG.test(start) && !/\n\n#{1,6} \S/.test(start)) return "html";
  return markdown && claimed !== "text" ? "markdown" : "text";
}

function claimedFormat({ contentType = "", name, url = "" }: RawDocument): "html" | "markdown" | "text" | undefined {
  const file = name ?? URL.parse(url)?.pathname ?? "";
  if (/^\s*text\/(x-)?markdown/i.test(contentType)) return "markdown";
  if (/^\s*(text\/|application\/x)html/i.test(contentType) || /\.x?html?$/i.test(file)) return "html";
  if (/\.(mdx?|markdown)$/i.test(file)) return "markdown";
  // text/plain is not believed: it is what servers and clients send when they know nothing.
  return /\.(txt|log|csv|tsv)$/i.test(file) ? "text" : undefined;
}
