/** What the engine stores, as it sees it. `schema.ts` has the same things as rows. */

export type RunStatus = "running" | "waiting" | "completed" | "failed" | "cancelled";

export const hasEnded = (status: RunStatus): boolean => status !== "running" && status !== "waiting";

export interface RunError {
  code: string;
  message: string;
  step?: string;
}

export interface Usage {
  inputTokens: number;
  outputTokens: number;
  tokens: number;
  images: number;
  searches: number;
  /** Null once any call had no known price. */
  usd: number | null;
}

/** Amounts of what a run can be limited in: a budget, or the part of one that a call has reserved. */
export interface Amounts {
  tokens?: number;
  images?: number;
  usd?: number;
}

/** The counters that tell what a run does next, so that a commit never has to scan its activations. */
export interface Flow {
  /** Activations made so far. The newest one has this id. */
  made: number;
  /** Activations that are delayed, queued or running. */
  active: number;
  /** Those of them that only wait out the delay before another attempt. */
  delayed: number;
  /** Activations that wait for a decision. */
  waiting: number;
  /** For each open fan-out, the unfinished activations and open fan-outs directly inside it. */
  fanOuts: Record<number, number>;
  /** Budget held by calls in flight. */
  reservations: { activation: number; key: string; amounts: Amounts }[];
  /** Set by the first step to fail for good. The run fails with it once nothing is active. */
  failure?: RunError;
}

/** The part of a run that changes, and that every commit checks. */
export interface RunState {
  id: string;
  workflow: string;
  status: RunStatus;
  seq: number;
  flow: Flow;
  usage: Usage;
  budget: Amounts | null;
}

export interface Run extends Omit<RunState, "flow"> {
  input: unknown;
  output: unknown;
  error: RunError | null;
  labels: Record<string, string>;
  title: string | null;
  createdAt: string;
  updatedAt: string;
}

export interface NewRun extends RunState {
  input: unknown;
  labels: Record<string, string>;
  title: string | null;
  idempotencyKey: string | null;
}

export type LogEventType =
  | "run.started"
  | "step.started"
  | "step.progress"
  | "step.retrying"
  | "step.completed"
  | "step.failed"
  | "text.delta"
  | "artifact.saved"
  | "approval.requested"
  | "approval.decided"
  | "usage.recorded"
  | "run.completed"
  | "run.failed"
  | "run.cancelled";

export interface LogEvent {
  runId: string;
  seq: number;
  type: LogEventType;
  at: string;
  data: Record<string, unknown>;
}

/** An event that passes between steps, stored by name. */
export interface StepEvent {
  name: string;
  data: unknown;
}

/** One level of fan-out that an activation runs inside. */
export interface Branch {
  /** The id of the activation that opened the fan-out. */
  fanOut: number;
  collector: string;
  /** The position that the collector will have. */
  position: Position;
}

/**
 * A place in the order of sending: for each step on the way that sent to several places, which of them this came from.
 * Sorting by it gives the order that a single worker would give by finishing each branch before the next.
 */
export type Position = number[];

/** A finished call's result as `{"result": …}`, which keeps undefined apart from null, or the blob that holds it. */
export type Effect = { json: string } | { sha256: string };

/** One use of a step in a run. It lasts through all of that use's attempts. */
export interface Activation {
  id: number;
  step: string;
  /** `stopped`: it failed, or was held back by another's failure. A retry of the run queues it again. */
  status: "delayed" | "queued" | "running" | "waiting" | "stopped" | "done";
  /** Outermost fan-out first. */
  scope: Branch[];
  /** Empty outside a fan-out. */
  position: Position;
  /** The only job that may run it. */
  job: string | null;
  attempt: number;
  /** Whether `step.started` was logged for this attempt. */
  begun: boolean;
  /** Attempts that threw, and attempts whose worker vanished, since the run was last retried. */
  failures: number;
  interruptions: number;
  /** Attempts that the object store failed, which are not among `failures`. */
  outages?: number;
  approval: string | null;
}

/** What an activation works on: the event that it accepted, or the fan-out that it collects. */
export type Cause = { event: StepEvent } | { fanOut: number };

/** An event held for a collector. */
export interface Item {
  fanOut: number;
  position: Position;
  event: StepEvent;
}

export type Decision<Value = unknown> =
  | { decision: "approve"; feedback?: string }
  | { decision: "edit"; value: Value; feedback?: string }
  | { decision: "revise"; feedback: string }
  | { decision: "reject"; feedback?: string };

export type ApprovalStatus = "pending" | "decided" | "cancelled";

export interface Approval {
  id: string;
  runId: string;
  step: string;
  activation: number;
  kind: string;
  status: ApprovalStatus;
  value: unknown;
  details: Record<string, unknown>;
  decision: Decision | null;
  decidedBy: string | null;
  decidedAt: string | null;
  createdAt: string;
}

export interface Artifact {
  name: string;
  version: number;
  contentType: string;
  size: number;
  sha256: string;
  /** The activation that saved it. */
  activation: number;
  createdAt: string;
}
