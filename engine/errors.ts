import { inspect } from "node:util";
import type { z } from "zod";
import { ObjectStoreError } from "../storage/objects/object-store.ts";
import { OUTAGES } from "../storage/outage.ts";

/** A request that Galley will not carry out, with a stable code. Nothing was changed. */
export class Refusal extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

/** A step's failure with a stable code. It is final unless `retryable` is given. */
export class StepError extends Error {
  readonly code: string;
  readonly retryable: boolean;
  readonly retryAfterMs: number | undefined;

  constructor(
    code: string,
    message: string,
    options: { retryable?: boolean; retryAfterMs?: number; cause?: unknown } = {},
  ) {
    super(message, options);
    this.code = code;
    this.retryable = options.retryable ?? false;
    this.retryAfterMs = options.retryAfterMs;
  }
}

/** What the engine needs to know of anything that a step threw. */
export interface Failure {
  code: string;
  message: string;
  retryable: boolean;
  retryAfterMs?: number;
}

/** Goes by shape, so that providers need not know the engine. An error that does not say is worth another try. */
export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error))
    return { code: "step_failed", message: typeof error === "string" ? error : inspect(error), retryable: true };
  if (error instanceof ObjectStoreError) return { code: OUTAGES.objects.code, message: error.message, retryable: true };
  if (!("retryable" in error && "code" in error)) {
    return { code: "step_failed", message: error.message, retryable: true };
  }
  const failure = { code: String(error.code), message: error.message, retryable: error.retryable === true };
  return "retryAfterMs" in error && typeof error.retryAfterMs === "number" && error.retryAfterMs >= 0
    ? { ...failure, retryAfterMs: error.retryAfterMs }
    : failure;
}

const MAX_ISSUES = 5;

/** Names each field at fault and what is wrong with it. `root` is the name of the whole value. */
export function describeIssues(error: z.ZodError, root?: string): string {
  const lines = error.issues.slice(0, MAX_ISSUES).map(({ path, message }) => {
    const field = [...(root ? [root] : []), ...path].map(String).join(".");
    return (field ? `${field}: ${message}` : message).slice(0, 400);
  });
  const more = error.issues.length - lines.length;
  return lines.join("; ") + (more > 0 ? `; and ${more} more` : "");
}

export function parseOrRefuse<Value>(schema: z.ZodType<Value>, value: unknown, root?: string): Value {
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw new Refusal("invalid_request", describeIssues(parsed.error, root));
  return parsed.data;
}
