/** What happens to a run as one of its activations starts and ends an attempt. */
import { randomUUID } from "node:crypto";
import type { Draft } from "../../storage/ledger/draft.ts";
import type { Activation, RunError } from "../../storage/records.ts";
import type { Question } from "../definition/step.ts";
import type { Route } from "../route.ts";
import { about, count, end, enqueue, setStatus, settle, spawn } from "./flow.ts";

export function begin(draft: Draft, activation: Activation): void {
  if (activation.status === "running") {
    activation.interruptions++;
    draft.log("step.retrying", { ...about(activation), attempt: ++activation.attempt, reason: "interrupted" });
  }
  setStatus(draft, activation, "running");
  // A decided approval goes on with the step that had already started.
  if (!activation.approval) draft.log("step.started", { ...about(activation), attempt: activation.attempt });
}

/** `recovered` is the failure that the step's fallback stands in for. */
export function complete(draft: Draft, activation: Activation, route: Route, recovered?: RunError): void {
  const { id, scope } = activation;
  setStatus(draft, activation, "done");
  if (recovered) draft.log("step.failed", { ...about(activation), error: recovered, recovered: true });
  else draft.log("step.completed", { ...about(activation), emitted: route.emitted });
  if (route.ending) {
    end(draft, route.ending);
    return;
  }

  // Items are ordered by position and then by this number. One step's own items differ only in it.
  for (const [index, item] of route.items.entries()) {
    const position = route.opens ? item.position : [...item.position, draft.run.seq];
    draft.items.push({ ...item, position, seq: index });
  }
  for (const next of route.next) {
    count(draft, next.scope, +1);
    spawn(draft, next.step, next.scope, id, { event: next.event });
  }

  // In the counts, an open fan-out takes the place of the step that opened it, and its collector takes that of the fan-out.
  const branch = scope.at(-1);
  if (route.opens) {
    if (route.next.length === 0) spawn(draft, route.opens, scope, id, { fanOut: id });
  } else if (branch && count(draft, scope, -1) === 0) {
    delete draft.run.flow.fanOuts[branch.fanOut];
    spawn(draft, branch.collector, scope.slice(0, -1), branch.fanOut, { fanOut: branch.fanOut });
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
  if (why.reason === "error") activation.failures++;
  draft.log("step.retrying", { ...about(activation), attempt: ++activation.attempt, ...why });
  enqueue(draft, activation, why.delayMs);
  settle(draft);
}

/** Steps in flight may finish, so that what was paid for is kept. The draft must hold the unfinished activations. */
export function fail(draft: Draft, activation: Activation, error: RunError): void {
  draft.run.flow.failure ??= error;
  setStatus(draft, activation, "stopped");
  for (const { id, status } of draft.activations.values()) {
    if (status === "queued") setStatus(draft, draft.activation(id), "stopped");
  }
  draft.log("step.failed", { ...about(activation), error });
  settle(draft);
}
