/** What happens to a run as one of its activations starts and ends an attempt. */
import { randomUUID } from "node:crypto";
import type { Draft } from "../../storage/ledger/draft.ts";
import { OUTAGES } from "../../storage/outage.ts";
import type { Activation, RunError } from "../../storage/records.ts";
import type { Question } from "../definition/step.ts";
import type { Route } from "../route.ts";
import { about, count, end, enqueue, nextAttempt, setStatus, settle, spawn } from "./flow.ts";

export function begin(draft: Draft, activation: Activation): void {
  if (activation.status === "running") {
    activation.interruptions++;
    nextAttempt(draft, activation, { reason: "interrupted" });
  }
  setStatus(draft, activation, "running");
  // A decided approval goes on with the step that had already started.
  if (!activation.begun) draft.log("step.started", { ...about(activation), attempt: activation.attempt });
  activation.begun = true;
  settle(draft);
}

/** `recovered` is the failure that the step's fallback stands in for. */
export function complete(draft: Draft, activation: Activation, route: Route, recovered?: RunError): void {
  const { id } = activation;
  setStatus(draft, activation, "done");
  if (recovered) draft.log("step.failed", { ...about(activation), error: recovered, recovered: true });
  else draft.log("step.completed", { ...about(activation), emitted: route.emitted });
  if (route.ending) {
    end(draft, route.ending);
    return;
  }

  for (const [index, item] of route.items.entries()) draft.items.push({ ...item, activation: id, index });
  for (const { step, event, position } of route.next) {
    count(draft, route.scope, +1);
    spawn(draft, { step, scope: route.scope, position }, id, { event });
  }

  // In the counts, an open fan-out takes the place of the step that opened it, and its collector takes that of the fan-out.
  const branch = route.scope.at(-1);
  if (branch && count(draft, route.scope, route.opens ? 0 : -1) === 0) {
    const { fanOut, collector, position } = branch;
    delete draft.run.flow.fanOuts[fanOut];
    spawn(draft, { step: collector, scope: route.scope.slice(0, -1), position }, fanOut, { fanOut });
  }
  settle(draft);
}

export function ask(draft: Draft, activation: Activation, question: Question): void {
  if (draft.run.flow.failure) {
    setStatus(draft, activation, "stopped");
  } else {
    const id = randomUUID();
    activation.approval = id;
    setStatus(draft, activation, "waiting");
    draft.requests.push({ id, ...about(activation), ...question });
    draft.log("approval.requested", { ...about(activation), approvalId: id, ...question });
  }
  settle(draft);
}

export function tryAgain(
  draft: Draft,
  activation: Activation,
  why: { reason: "error"; error: RunError; delayMs: number } | { reason: "shutdown"; delayMs: 0 },
): void {
  if (why.reason === "error") {
    if (why.error.code === OUTAGES.objects.code) activation.outages = (activation.outages ?? 0) + 1;
    else activation.failures++;
  }
  nextAttempt(draft, activation, why);
  enqueue(draft, activation, why.delayMs);
  settle(draft);
}

/** Steps in flight may finish, so that what was paid for is kept. The draft must hold the unfinished activations. */
export function fail(draft: Draft, activation: Activation, error: RunError): void {
  draft.run.flow.failure ??= error;
  setStatus(draft, activation, "stopped");
  for (const { id, status } of draft.activations.values()) {
    if (status === "queued" || status === "delayed") setStatus(draft, draft.activation(id), "stopped");
  }
  draft.log("step.failed", { ...about(activation), error });
  settle(draft);
}
