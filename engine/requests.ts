/** Turns what is wrong with a request into a `Refusal`. */
import type { z } from "zod";
import { BadCursorError } from "../storage/reads/page.ts";
import { parseOrRefuse, Refusal } from "./errors.ts";
import { asStored } from "./stored.ts";

/** The value as the schema gives it, and as it will be read back. */
export function parseToStore<Value>(schema: z.ZodType<Value>, given: unknown, root?: string): Value {
  const value = parseOrRefuse(schema, given, root);
  try {
    return asStored(value, "The value");
  } catch {
    throw new Refusal("invalid_request", `${root ?? "input"}: it is nested too deeply, or is not JSON.`);
  }
}

export function refuseBadCursor(error: unknown): never {
  throw error instanceof BadCursorError ? new Refusal(error.code, error.message) : error;
}
