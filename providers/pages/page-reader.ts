import { createAddressPolicy } from "./fetch/address-policy.ts";
import { type FetchedDocument, fetchDocument } from "./fetch/fetch-document.ts";
import { DEFAULT_LIMITS, describeBytes, type PageLimits, tooLarge } from "./limits.ts";
import type { Page, RawDocument } from "./page.ts";
import { PageError } from "./page-error.ts";
import { createPool } from "./pool.ts";

export interface PageReaderOptions {
  /** Private destinations that may be fetched: each a host, host:port, IP address or CIDR range. */
  allowHosts: string[];
  limits?: Partial<PageLimits>;
}

/** Both calls reject with a `PageError`, or with the signal's reason when it aborts. */
export interface PageReader {
  /** One page for each entry of a feed, and exactly one for anything else. */
  read(document: RawDocument, signal?: AbortSignal): Promise<Page[]>;
  fetch(url: string, signal?: AbortSignal): Promise<FetchedDocument>;
  /** Ends the reads and fetches in progress and stops the workers. */
  close(): Promise<void>;
}

/**
 * Starts nothing and loads no parser until the first read.
 *
 * @example
 * const reader = createPageReader({ allowHosts: [] });
 * const pages = await reader.read(await reader.fetch("https://example.com/post"));
 */
export function createPageReader(options: PageReaderOptions): PageReader {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const policy = createAddressPolicy(options.allowHosts);
  const pool = createPool(limits);
  const calls = new Set<AbortController>();
  let closed: PageError | undefined;

  // Not AbortSignal.any: on Node 20 a long-lived source signal keeps a record of every signal made from it.
  async function untilStopped<T>(signal: AbortSignal | undefined, work: (call: AbortController) => Promise<T>) {
    signal?.throwIfAborted();
    if (closed) throw closed;
    const call = new AbortController();
    const abort = () => call.abort(signal?.reason);
    const stopped = new Promise<never>((_, reject) => {
      call.signal.addEventListener("abort", () => reject(call.signal.reason));
    });
    signal?.addEventListener("abort", abort);
    calls.add(call);
    try {
      return await Promise.race([stopped, work(call)]);
    } finally {
      calls.delete(call);
      signal?.removeEventListener("abort", abort);
    }
  }

  return {
    async read({ bytes, contentType, name, url }, signal) {
      if (bytes.length > limits.documentBytes) {
        throw tooLarge(`The document is ${describeBytes(bytes.length)}`, describeBytes(limits.documentBytes));
      }
      return untilStopped(signal, (call) => pool.read({ bytes, contentType, name, url }, call));
    },
    fetch: (url, signal) => untilStopped(signal, (call) => fetchDocument(url, { policy, limits, call })),
    async close() {
      closed ??= new PageError("reader_closed", "The server is shutting down. Try again.", { retryable: true });
      for (const call of calls) call.abort(closed);
      await pool.close();
    },
  };
}
