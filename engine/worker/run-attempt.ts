import { OUTAGES } from "../../storage/outage.ts";
import { patiently } from "../../storage/patiently.ts";
import type { Work } from "../../storage/reads/work.ts";
import type { Activation, Amounts, RunError } from "../../storage/records.ts";
import type { Storage } from "../../storage/storage.ts";
import { openContext } from "../context/context.ts";
import { backoff } from "../definition/retry.ts";
import type { Step } from "../definition/step.ts";
import type { Workflow } from "../definition/workflow.ts";
import { type Failure, StepError, toFailure } from "../errors.ts";
import { route } from "../route.ts";
import { asStored } from "../stored.ts";
import { ask, complete, fail, tryAgain } from "../transitions/attempt.ts";
import { type Begun, beginWithin } from "./begin.ts";
import { Interruption, type Lease } from "./lease.ts";
import type { Slot } from "./slots.ts";

/** A step that keeps taking its server down with it must not do so for ever. */
const MAX_INTERRUPTIONS = 10;

/** These say nothing against the step, and a retry of the run gets what a fallback would give up for good. */
const NO_FALLBACK = ["budget_exceeded", OUTAGES.objects.code];

/** About a minute in all. It is apart from the step's own policy, so that an outage leaves the step its attempts. */
const waitOutOutage = backoff({ attempts: 8 });

export interface Workplace {
  storage: Storage;
  workflows: Map<string, Workflow>;
  slot: Slot;
  /** A job was queued for later. */
  onDelay(delayMs: number): void;
}

export interface Attempt {
  storage: Storage;
  lease: Lease;
  slot: Slot;
  workflow: Workflow;
  step: Step;
  work: Work;
  activation: Activation;
  budget: Amounts | null;
}

/**
 * Takes one claimed job to its end. `begun` is given if the commit that made the job also started it.
 * Throws only if the end could not be stored, which leaves the lease to run out.
 */
export async function runAttempt(place: Workplace, lease: Lease, begun?: Begun): Promise<void> {
  try {
    const attempt = await prepare(place, lease, begun);
    if (attempt) await perform(attempt).catch((error) => recover(place, attempt, error));
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    if (error.why === "over") await lease.finish();
    else if (error.why === "shutdown") {
      await lease.finish((draft, activation) => tryAgain(draft, activation, { reason: "shutdown", delayMs: 0 }));
    } else if (error.cause) throw error.cause;
  } finally {
    lease.stop(Interruption.over);
  }
}

async function prepare(place: Workplace, lease: Lease, taken?: Begun): Promise<Attempt | undefined> {
  const { storage, workflows, slot } = place;
  const { runId, activation: id } = lease.claim;
  const begun = taken ?? (await lease.write((draft) => beginWithin(draft, lease.claim), { activation: id }));
  // Read only now: until the write above, an earlier holder of the job could still add effects.
  const work = begun && (begun.work?.() ?? (await patiently(() => storage.work.get(runId, id))));
  if (!begun || !work) throw new Interruption("over");

  const { step: name, interruptions } = begun.activation;
  const workflow = workflows.get(work.workflow);
  const step = workflow?.steps.find((each) => each.name === name);
  if (!workflow || !step) {
    const message = `This server has no step "${name}" in workflow "${work.workflow}". Restore it and retry the run.`;
    return failRun(lease, { code: "unknown_step", message, step: name });
  }
  if (interruptions >= MAX_INTERRUPTIONS) {
    const message = `The server stopped ${interruptions} times during the step "${name}". Check its memory and logs, and retry the run.`;
    return failRun(lease, { code: "step_interrupted", message, step: name });
  }
  return { storage, lease, slot, workflow, step, work, activation: begun.activation, budget: begun.budget };
}

async function perform(attempt: Attempt): Promise<void> {
  const { storage, lease, slot, workflow, step, work, activation } = attempt;
  const { ctx, flush, close } = openContext(attempt);

  async function act() {
    const asked = activation.approval;
    const question = asked ? undefined : await step.ask?.(work.events, ctx);
    if (question) return { question: asStored(question, "Its question") };
    const approval = asked ? await patiently(() => storage.approvals.get(asked)) : undefined;
    const returned = await step.run(work.events, ctx, approval?.decision ?? undefined);
    return { next: route(workflow, step, activation, returned) };
  }

  const timeout = () => {
    const message = `The step "${step.name}" took longer than its limit of ${step.timeoutMs / 1000} s.`;
    lease.stop(new StepError("step_timeout", message, { retryable: true }));
  };
  const timer = setTimeout(timeout, step.timeoutMs);
  const result = await untilAborted(() => act().finally(flush), lease.signal).finally(() => {
    clearTimeout(timer);
    // Calls that the step left in flight would be paid for and thrown away.
    lease.stop(Interruption.over);
    // Before the commit, so that the step that follows can have it.
    slot.free();
    return close();
  });
  await lease
    .finish((draft, current) =>
      result.question ? ask(draft, current, result.question) : complete(draft, current, result.next),
    )
    .catch((cause) => Promise.reject(new Interruption("lost", cause)));
}

/** A step that ignores its signal is left behind, unable to write. */
function untilAborted<Result>(act: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason), { once: true });
    act().then(resolve, reject);
  });
}

async function recover({ onDelay }: Workplace, attempt: Attempt, thrown: unknown): Promise<void> {
  if (thrown instanceof Interruption) throw thrown;
  const { lease, step, activation } = attempt;
  const failure = toFailure(thrown);
  const error = { code: failure.code, message: failure.message, step: step.name };

  const delayMs =
    failure.code === OUTAGES.objects.code
      ? waitOutOutage(failure, (activation.outages ?? 0) + 1)
      : orNothing(() => step.retry(failure, activation.failures + 1));
  if (delayMs !== undefined) {
    await lease.finish((draft, current) => tryAgain(draft, current, { reason: "error", error, delayMs }));
    return onDelay(delayMs);
  }
  const next = fallBack(attempt, failure);
  if (next) await lease.finish((draft, current) => complete(draft, current, next, error));
  else await failRun(lease, error);
}

function fallBack({ workflow, step, work, activation }: Attempt, failure: Failure) {
  if (!step.fallback || NO_FALLBACK.includes(failure.code)) return undefined;
  return orNothing(() => route(workflow, step, activation, step.fallback?.(work.events, failure)));
}

/** When a retry policy or a fallback throws, the step's own failure is still the one to report. */
function orNothing<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

async function failRun(lease: Lease, error: RunError): Promise<undefined> {
  await lease.finish((draft, activation) => fail(draft, activation, error), { unfinished: true });
}
