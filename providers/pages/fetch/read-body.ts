import type { IncomingMessage } from "node:http";
import { promisify } from "node:util";
import { brotliDecompress, inflateRaw, unzip } from "node:zlib";
import { describeBytes, tooLarge } from "../limits.ts";
import { codeOf, PageError } from "../page-error.ts";

/** Reads a response and undoes its compression. Neither form may be longer than `limit`. */
export async function readBody(response: IncomingMessage, where: string, limit: number): Promise<Buffer> {
  const overLimit = () => tooLarge(`The document at ${where} is too large`, describeBytes(limit));
  if (Number(response.headers["content-length"]) > limit) throw overLimit();

  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of response) {
    length += chunk.length;
    if (length > limit) throw overLimit();
    chunks.push(chunk);
  }

  const body = Buffer.concat(chunks);
  const encoding = response.headers["content-encoding"]?.trim().toLowerCase();
  const decompress = decompressorOf(encoding, body);
  if (!decompress || length === 0) return body;
  return promisify(decompress)(body, { maxOutputLength: limit }).catch((cause: unknown) => {
    if (codeOf(cause) === "ERR_BUFFER_TOO_LARGE") throw overLimit();
    const message = `${where} sent ${encoding} data that is damaged. Download the document and upload it instead.`;
    throw new PageError("damaged_source", message, { cause });
  });
}

function decompressorOf(encoding: string | undefined, body: Buffer): typeof unzip | undefined {
  if (encoding === "br") return brotliDecompress;
  if (encoding === "gzip" || encoding === "x-gzip") return unzip;
  // Servers disagree on whether "deflate" has the zlib header.
  if (encoding === "deflate") return (body[0] ?? 0) % 16 === 8 ? unzip : inflateRaw;
  return undefined;
}
