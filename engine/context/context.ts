import type { Artifact } from "../../storage/records.ts";
import type { Estimate, Spent } from "../budget.ts";
import { asStored } from "../stored.ts";
import { about } from "../transitions/flow.ts";
import type { Attempt } from "../worker/run-attempt.ts";
import { readArtifact, saveArtifact } from "./artifacts.ts";
import { Effects } from "./effects.ts";
import { TextStream } from "./text-stream.ts";

export interface Spending {
  /** How far from the estimate's least (0) to its most (1) the call may go. Undefined when no budget limits it. */
  share: number | undefined;
  /** Counts towards the run's usage, whether the call then succeeds or not. */
  record(spent: Spent): void;
}

/** What a step can do beside returning events. */
export interface Context<Input = unknown, Services = unknown> {
  readonly runId: string;
  readonly activation: number;
  /** From 1. */
  readonly attempt: number;
  readonly input: Input;
  readonly services: Services;
  /** Aborts on cancellation, timeout or shutdown. Pass it to every call. */
  readonly signal: AbortSignal;
  /** Stores the result as JSON. Later attempts of this activation read it back and do not call `effect`. */
  once<Value>(key: string, effect: () => Value | Promise<Value>): Promise<Value>;
  /** `once` for a call that costs something. It first reserves its estimate from the run's budget. */
  spend<Value>(key: string, estimate: Estimate, call: (spending: Spending) => Promise<Value>): Promise<Value>;
  /** Tells watchers what the step is doing. */
  progress(message: string, data?: Record<string, unknown>): Promise<void>;
  /** Streams text to watchers. `discard` tells them to drop what they have of it. */
  readonly text: { write(text: string): void; discard(): void };
  /** Stores a new version of the artifact. Its extension gives its content type. */
  save(name: string, content: string | Uint8Array): Promise<Artifact>;
  /** The newest version of one of the run's artifacts. */
  read(name: string): Promise<Uint8Array | undefined>;
}

/** How long aborted calls have in which to store their result or their cost. */
const WIND_DOWN_MS = 1000;

/** `flush` stores the text that is still held. `close` comes after the signal's abort and before the last commit. */
export function openContext(attempt: Attempt): { ctx: Context; flush(): Promise<void>; close(): Promise<void> } {
  const { storage, lease, workflow, work, activation } = attempt;
  const text = new TextStream(lease, activation);
  const effects = new Effects(attempt);
  const ctx: Context = {
    runId: lease.claim.runId,
    activation: activation.id,
    attempt: activation.attempt,
    input: work.input,
    services: workflow.services,
    signal: lease.signal,
    text,
    once: (key, effect) => effects.spend(key, { least: {} }, async () => effect()),
    spend: (key, estimate, call) => effects.spend(key, estimate, (spending) => call(spending).finally(text.flush)),
    async progress(message, data) {
      const stored = asStored({ ...data, ...about(activation), message }, "Its progress");
      await text.flush();
      await lease.write((draft) => draft.log("step.progress", stored));
    },
    async save(name, content) {
      await text.flush();
      return saveArtifact(attempt, name, content);
    },
    read: (name) => readArtifact(storage, lease.claim.runId, name),
  };
  return { ctx, flush: text.flush, close: () => effects.ended(WIND_DOWN_MS) };
}
