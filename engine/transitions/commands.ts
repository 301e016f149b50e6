/** What people do to a run. Each returns a refusal if the run is in no state for it. */
import type { Draft } from "../../storage/ledger/draft.ts";
import { type Amounts, type Approval, type Decision, hasEnded } from "../../storage/records.ts";
import { Started } from "../definition/event.ts";
import type { Workflow } from "../definition/workflow.ts";
import { Refusal } from "../errors.ts";
import { stepsFor } from "../route.ts";
import { about, end, enqueue, nextAttempt, settle, spawn } from "./flow.ts";

export function start(draft: Draft, workflow: Workflow, labels: Record<string, string>): void {
  const event = Started(null);
  draft.log("run.started", { ...labels, workflow: workflow.name });
  for (const step of stepsFor(workflow, event)) spawn(draft, { step, scope: [], position: [] }, null, { event });
}

/** Returns whether this decision was the one that counts. */
export function decide(draft: Draft, approval: Approval, decision: Decision, by: string | null): boolean {
  const current = draft.activations.get(approval.activation);
  if (hasEnded(draft.run.status) || current?.status !== "waiting" || current.approval !== approval.id) return false;

  const activation = draft.activation(approval.activation);
  draft.decisions.push({ id: approval.id, decision, by });
  draft.log("approval.decided", {
    ...about(activation),
    approvalId: approval.id,
    kind: approval.kind,
    ...decision,
    by,
  });
  enqueue(draft, activation);
  settle(draft);
  return true;
}

export function cancel(draft: Draft, reason: string): Refusal | undefined {
  const { id, status } = draft.run;
  if (!hasEnded(status)) end(draft, { status: "cancelled", reason });
  else if (status !== "cancelled") return new Refusal("run_ended", `Run ${id} has already ${status}.`);
  return undefined;
}

/** The draft must hold the unfinished activations. */
export function retry(draft: Draft, budget: Amounts | undefined): Refusal | undefined {
  const { run } = draft;
  if (run.status !== "failed") {
    return new Refusal("run_not_failed", `Run ${run.id} is ${run.status}. Only a failed run can be retried.`);
  }
  if (budget) run.budget = budget;
  delete run.flow.failure;
  draft.result = { output: null, error: null };
  for (const { id, status } of draft.activations.values()) {
    if (status === "done") continue;
    const activation = Object.assign(draft.activation(id), { failures: 0, outages: 0, interruptions: 0 });
    // Its approval was withdrawn when the run failed, so it asks again.
    if (status === "waiting") activation.approval = null;
    nextAttempt(draft, activation, { reason: "retry" });
    enqueue(draft, activation);
  }
  settle(draft);
  return undefined;
}
