import type { z } from "zod";
import { ProviderError } from "../provider-error.ts";
import { interrupted } from "./connection-error.ts";
import { rejectionError } from "./rejection.ts";
import type { Service } from "./service.ts";

const MAX_MEGABYTES = 64;

/** Reads a whole reply, up to a size that the largest image in base64 stays under. */
export async function readBody(service: Service, response: Response): Promise<string> {
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const part of response.body ?? []) {
      size += part.length;
      if (size > MAX_MEGABYTES * 2 ** 20) throw new Error(`it passed ${MAX_MEGABYTES} MB`);
      parts.push(part);
    }
  } catch (error) {
    throw interrupted(service, error);
  }
  return new TextDecoder().decode(Buffer.concat(parts));
}

export function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Reads the body of a reply whose status said that all is well. */
export function parseReply<Reply>(service: Service, text: string, schema: z.ZodType<Reply>): Reply {
  const body = jsonOrText(text);
  if (typeof body === "string" && /^\s*([{[]|$)/.test(body)) throw interrupted(service, "the reply is not whole JSON");
  if (typeof body === "object" && body && "error" in body && body.error) throw lateError(service, body.error);

  const reply = schema.safeParse(body);
  if (reply.success) return reply.data;
  const message = `${service.label} did not answer as this API does ("${service.quote(text)}").`;
  throw new ProviderError("wrong_endpoint", `${message} Check ${service.settings.url}.`);
}

/** An error sent after the status 200. Gateways put the status that they meant in its `code`. */
export function lateError(service: Service, error: unknown): ProviderError {
  const code = typeof error === "object" && error && "code" in error ? Number(error.code) : 0;
  const status = code >= 400 && code < 600 ? code : 500;
  return rejectionError(service, { status, headers: new Headers(), body: error });
}
