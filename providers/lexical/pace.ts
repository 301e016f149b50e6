import { setImmediate } from "node:timers/promises";

const SLICE_MS = 8;

/** Awaited inside a long loop: gives the event loop a turn when one is due, and throws once the work is aborted. */
export type Pace = () => Promise<void> | undefined;

export function pacer(signal?: AbortSignal): Pace {
  signal?.throwIfAborted();
  let since = performance.now();
  return () => {
    if (performance.now() - since < SLICE_MS) return undefined;
    return setImmediate().then(() => {
      signal?.throwIfAborted();
      since = performance.now();
    });
  };
}
