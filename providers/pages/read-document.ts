import { gunzipSync } from "node:zlib";
import { decodeText } from "./charset/decode-text.ts";
import { finishPage } from "./finish-page.ts";
import { describeBytes, type PageLimits, tooLarge } from "./limits.ts";
import type { Draft, Page, RawDocument } from "./page.ts";
import { codeOf, messageOf, PageError } from "./page-error.ts";
import { isGzip, sniffBinary, sniffText } from "./sniff.ts";

type Reader<Input> = (input: Input, limits: PageLimits) => Draft[] | Promise<Draft[]>;

// Each parser is loaded when its format is first met.
const BINARY_READERS = {
  pdf: async () => (await import("./formats/pdf.ts")).readPdf,
  docx: async () => (await import("./formats/docx.ts")).readDocx,
} satisfies Record<string, () => Promise<Reader<Buffer>>>;

const TEXT_READERS = {
  html: async () => (await import("./formats/html.ts")).readHtml,
  markdown: async () => (await import("./formats/markdown.ts")).readMarkdown,
  text: async () => (await import("./formats/text.ts")).readText,
  feed: async () => (await import("./formats/feed.ts")).readFeed,
} satisfies Record<string, () => Promise<Reader<string>>>;

/** Reads on the calling thread, with no limit of time or memory: the server goes through the pool. */
export async function readDocument(document: RawDocument, limits: PageLimits): Promise<Page[]> {
  const { format, drafts } = await readDrafts(document, limits);
  const length = drafts.reduce((sum, draft) => sum + draft.text.length, 0);
  if (length > limits.textLength) throw tooLarge(`The document has ${length} characters of text`, limits.textLength);
  const pages = drafts.map((draft) => finishPage(draft, format, document)).filter((page) => page.text !== "");
  if (pages.length === 0) throw new PageError("empty_source", "The document has no text. Send one that has.");
  return pages;
}

async function readDrafts(document: RawDocument, limits: PageLimits) {
  const sent = Buffer.from(document.bytes.buffer, document.bytes.byteOffset, document.bytes.length);
  const bytes = isGzip(sent) ? gunzip(sent, limits.documentBytes) : sent;
  const binary = sniffBinary(bytes);
  if (binary) return run(binary, await BINARY_READERS[binary](), bytes, limits);
  const text = decodeText(bytes, document.contentType);
  const format = sniffText(text, document);
  return run(format, await TEXT_READERS[format](), text, limits);
}

async function run<Input>(format: Page["format"], read: Reader<Input>, input: Input, limits: PageLimits) {
  try {
    return { format, drafts: await read(input, limits) };
  } catch (cause) {
    throw cause instanceof PageError ? cause : damaged(format, cause);
  }
}

function gunzip(bytes: Buffer, limit: number): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: limit });
  } catch (cause) {
    if (codeOf(cause) !== "ERR_BUFFER_TOO_LARGE") throw damaged("gzip", cause);
    throw tooLarge("The gzip file unpacks to too much", describeBytes(limit));
  }
}

function damaged(format: string, cause: unknown): PageError {
  const reason = messageOf(cause).slice(0, 200).replace(/\.$/, "");
  const message = `The document looks like ${format === "feed" ? "a feed" : format.toUpperCase()} but is damaged or cut off (${reason}). Save or download it again.`;
  return new PageError("damaged_source", message, { cause });
}
