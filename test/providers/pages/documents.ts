import { deflateSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { DEFAULT_LIMITS, type PageLimits } from "../../../providers/pages/limits.ts";
import type { Page, RawDocument } from "../../../providers/pages/page.ts";
import { readDocument } from "../../../providers/pages/read-document.ts";

type Hints = Omit<RawDocument, "bytes">;

/** Reads as a worker does, but on this thread, so that a test of a format starts no pool. */
export function readAll(content: string | Uint8Array, hints: Hints = {}, limits: Partial<PageLimits> = {}) {
  return readDocument({ bytes: Buffer.from(content), ...hints }, { ...DEFAULT_LIMITS, ...limits });
}

export async function readOne(content: string | Uint8Array, hints: Hints = {}): Promise<Page> {
  const [page, ...rest] = await readAll(content, hints);
  if (!page || rest.length > 0) throw new Error(`Expected one page, and got ${rest.length} more.`);
  return page;
}

/** A PDF content stream that draws each line at its height on the page. */
export function drawn(...lines: [y: number, text: string, size?: number][]): string {
  return lines.map(([y, text, size = 10]) => `BT /F ${size} Tf 50 ${y} Td (${text}) Tj ET`).join("\n");
}

/** A PDF with one page for each content stream. */
export function pdfOf(streams: string[], { info = "", trailer = "" } = {}): Buffer {
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Count ${streams.length} /Kids [${streams.map((_, page) => `${5 + page * 2} 0 R`).join(" ")}] >>`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    `<< ${info} >>`,
    ...streams.flatMap((stream, page) => {
      const packed = deflateSync(Buffer.from(stream, "latin1")).toString("latin1");
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Resources << /Font << /F 3 0 R >> >> /Contents ${6 + page * 2} 0 R >>`,
        `<< /Filter /FlateDecode /Length ${packed.length} >>\nstream\n${packed}\nendstream`,
      ];
    }),
  ];
  let body = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R /Info 4 0 R ${trailer} >>\nstartxref\n${body.length}\n%%EOF`;
  return Buffer.from(body + table + end, "latin1");
}

export function wordParagraph(text: string, style?: string): string {
  return `<w:p>${style ? `<w:pPr><w:pStyle w:val="${style}"/></w:pPr>` : ""}<w:r><w:t>${text}</w:t></w:r></w:p>`;
}

export function docxOf(body: string, properties = ""): Uint8Array {
  const namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
  return zipSync({
    "word/document.xml": strToU8(`<w:document xmlns:w="${namespace}"><w:body>${body}</w:body></w:document>`),
    "docProps/core.xml": strToU8(`<cp:coreProperties>${properties}</cp:coreProperties>`),
  });
}

export function rssOf(...items: string[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:content="http://purl.org/rss/1.0/modules/content/">
<channel><title>Harbour news</title>${items.map((item) => `<item>${item}</item>`).join("\n")}</channel></rss>`;
}
