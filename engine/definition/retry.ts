import type { Failure } from "../errors.ts";

/** How long to wait after a step's nth failure, or undefined to give up. */
export type RetryPolicy = (failure: Failure, failures: number) => number | undefined;

/** A service that asks for more patience than this fails the step, so that a person hears of it. */
const MAX_RETRY_AFTER_MS = 3_600_000;

/**
 * Doubles the wait each time, with jitter, and never comes back before a service asked it to.
 *
 * @example
 * step("fetch", { on: Started, emits: [Fetched], retry: backoff({ attempts: 5, firstMs: 200 }) }, fetchPage);
 */
export function backoff({ attempts = 3, firstMs = 500, maxMs = 60_000 } = {}): RetryPolicy {
  return ({ retryable, retryAfterMs = 0 }, failures) => {
    if (!retryable || failures >= attempts || retryAfterMs > MAX_RETRY_AFTER_MS) return undefined;
    const wait = Math.min(maxMs, firstMs * 2 ** (failures - 1));
    return Math.ceil(Math.max(retryAfterMs, wait * (0.75 + Math.random() / 4)));
  };
}
