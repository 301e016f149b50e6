import { setTimeout as sleep } from "node:timers/promises";

/** Together they outlast a restart of the database. */
const PAUSES_MS = [20, 100, 400, 1500, 3000, 5000, 10_000, 10_000];

/** Tries a database operation for about 30 seconds, or until `isFinal` says that another try is no use. */
export async function patiently<Result>(
  operation: () => Promise<Result>,
  isFinal?: (error: unknown) => boolean,
): Promise<Result> {
  for (const pause of PAUSES_MS) {
    try {
      return await operation();
    } catch (error) {
      if (isFinal?.(error)) throw error;
      await sleep(pause, undefined, { ref: false });
    }
  }
  return operation();
}
