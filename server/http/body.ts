import { isUtf8 } from "node:buffer";
import type { Context } from "hono";
import { Refusal } from "../../engine/index.ts";
import { decodeText } from "../../providers/pages/charset/decode-text.ts";

const MIB = 1024 * 1024;

/** For a JSON body and a websocket message. */
export const MAX_JSON_BYTES = 10 * MIB;

export const tooLarge = (what: string, limit: number) =>
  new Refusal("body_too_large", `The ${what} is larger than the limit of ${Math.floor(limit / MIB)} MiB.`);

/** Refuses a body that is too large by its declared length, or else as soon as it passes the limit. */
export async function readBytes(c: Context, limit: number): Promise<Buffer<ArrayBuffer>> {
  if (Number(c.req.header("Content-Length")) > limit) throw tooLarge("body", limit);
  const encoding = c.req.header("Content-Encoding") ?? "identity";
  if (encoding !== "identity") throw new Refusal("invalid_request", "Content-Encoding: send the body uncompressed.");
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of c.req.raw.body?.values({ preventCancel: true }) ?? []) {
      size += chunk.length;
      if (size > limit) break;
      chunks.push(chunk);
    }
  } catch {
    throw new Refusal("invalid_request", "The body was cut off before its end.");
  }
  if (size > limit) throw tooLarge("body", limit);
  return Buffer.concat(chunks);
}

/** Takes JSON as editors and shells save it: with a BOM, as UTF-16, or in a legacy encoding. */
export function parseJson(bytes: Buffer, what = "body", contentType?: string): unknown {
  const text = isUtf8(bytes) && !bytes.includes(0) ? new TextDecoder().decode(bytes) : decodeText(bytes, contentType);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = text.trim() === "" || !(error instanceof Error) ? "it is empty" : error.message;
    throw new Refusal("invalid_json", `The ${what} is not valid JSON: ${cause}.`);
  }
}
