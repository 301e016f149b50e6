/**
 * A signal that aborts with any of these, for the length of one task. `AbortSignal.any` would leave a record on the
 * server's own long-lived signal for every request.
 */
export async function whileOpen<Result>(
  signals: AbortSignal[],
  task: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const abort = () => controller.abort();
  for (const signal of signals) {
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
  }
  try {
    return await task(controller.signal);
  } finally {
    for (const signal of signals) signal.removeEventListener("abort", abort);
  }
}
