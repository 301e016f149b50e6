import pLimit from "p-limit";
import type { Piscina } from "piscina";
import { describeBytes, type PageLimits } from "./limits.ts";
import type { Page, RawDocument } from "./page.ts";
import { codeOf, PageError } from "./page-error.ts";
import type { Reply, Task } from "./worker.ts";

const IDLE_MS = 60_000;
const ADVICE = "Split it, or send its text instead.";

/** Reads documents on worker threads. Aborting `call` ends the thread, so a stuck parser holds nothing up. */
export function createPool(limits: PageLimits) {
  // Documents wait here and not in Piscina's queue, so that the time limit counts only the reading.
  const inTurn = pLimit(limits.workers);
  let started: Promise<Piscina<Task, Reply>> | undefined;

  async function read(document: RawDocument, call: AbortController): Promise<Page[]> {
    call.signal.throwIfAborted();
    started ??= startWorkers(limits);
    const workers = await started;
    const timer = setTimeout(() => {
      const message = `Reading the document took more than ${limits.readMs / 1000} s. ${ADVICE}`;
      call.abort(new PageError("source_too_complex", message));
    }, limits.readMs);
    try {
      // A Buffer can be a view of a much larger block, all of which would be cloned.
      const bytes = new Uint8Array(document.bytes);
      const task = { document: { ...document, bytes }, limits };
      const reply = await workers.run(task, { signal: call.signal, transferList: [bytes.buffer] });
      if ("pages" in reply) return reply.pages;
      throw new PageError(reply.code, reply.message, { cause: reply.cause });
    } catch (cause) {
      if (codeOf(cause) !== "ERR_WORKER_OUT_OF_MEMORY") throw cause;
      const message = `Reading the document needs more than ${describeBytes(limits.memoryBytes)} of memory. ${ADVICE}`;
      throw new PageError("source_too_complex", message, { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  return {
    read: (document: RawDocument, call: AbortController) => inTurn(read, document, call),
    close: async () => (await started)?.destroy(),
  };
}

async function startWorkers(limits: PageLimits): Promise<Piscina<Task, Reply>> {
  const { Piscina } = await import("piscina");
  const fromSource = import.meta.url.endsWith(".ts");
  const workers = new Piscina<Task, Reply>({
    filename: new URL(fromSource ? "worker-from-source.mjs" : "worker.js", import.meta.url).href,
    execArgv: [],
    env: {},
    minThreads: 0,
    maxThreads: limits.workers,
    idleTimeout: IDLE_MS,
    recordTiming: false,
    resourceLimits: { maxOldGenerationSizeMb: limits.memoryBytes / 2 ** 20 },
  });
  // Only an idle worker's death is reported here. No read is lost, and the next one starts a new worker.
  workers.on("error", () => {});
  return workers;
}
