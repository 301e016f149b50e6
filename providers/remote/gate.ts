import pLimit from "p-limit";
import { ProviderError } from "../provider-error.ts";
import type { Service } from "./service.ts";

export interface Turn {
  /** Aborts when the caller's signal does, or when the service has been silent for too long. */
  signal: AbortSignal;
  /** Starts the allowed silence anew. */
  progress(): void;
}

export type Gate = <Result>(signal: AbortSignal, request: (turn: Turn) => Promise<Result>) => Promise<Result>;

/**
 * Caps the requests in flight to a service and ends those that go silent. Time spent in line is not silence.
 *
 * @example
 * const gate = createGate(service, { concurrency: 4, silenceMs: 30_000 });
 * await gate(signal, (turn) => fetch(url, { signal: turn.signal }));
 */
export function createGate(service: Service, options: { concurrency: number; silenceMs: number }): Gate {
  const limit = pLimit(options.concurrency);
  const silent = `${service.label} sent nothing for ${options.silenceMs / 1000} s.`;

  async function takeTurn<Result>(signal: AbortSignal, request: (turn: Turn) => Promise<Result>): Promise<Result> {
    signal.throwIfAborted();
    const controller = new AbortController();
    const abort = () => controller.abort(signal.reason);
    const timeOut = () => controller.abort(new ProviderError("provider_timeout", silent, { retryable: true }));
    const timer = setTimeout(timeOut, options.silenceMs);
    signal.addEventListener("abort", abort);
    try {
      const result = await request({ signal: controller.signal, progress: () => timer.refresh() });
      signal.throwIfAborted();
      return result;
    } catch (error) {
      signal.throwIfAborted();
      controller.signal.throwIfAborted();
      throw error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", abort);
      // Closes a reply that was left half read, so that the server stops working on it.
      controller.abort();
    }
  }

  return (signal, request) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leaveLine = () => reject(signal.reason);
      signal.addEventListener("abort", leaveLine);
      limit(() => {
        // From here the request settles the call itself, after it has reported what it used.
        signal.removeEventListener("abort", leaveLine);
        return takeTurn(signal, request);
      }).then(resolve, reject);
    });
}
