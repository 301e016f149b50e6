/** All that a workflow needs, and all that the server drives. */
export type { Collection } from "../storage/documents.ts";
export type { ObjectStore } from "../storage/objects/object-store.ts";
export type { Amounts, Approval, Artifact, Decision, LogEvent, Run } from "../storage/records.ts";
export type { Estimate, Spent } from "./budget.ts";
export type { Context, Spending } from "./context/context.ts";
export { Cancelled, Completed, type Event, type EventOf, event, Started } from "./definition/event.ts";
export { backoff, type RetryPolicy } from "./definition/retry.ts";
export { approval, collect, type Step, step } from "./definition/step.ts";
export { findWorkflow, type Workflow, workflow } from "./definition/workflow.ts";
export { type Engine, startEngine } from "./engine.ts";
export { describeIssues, type Failure, parseOrRefuse, Refusal, StepError, toFailure } from "./errors.ts";
export { graphOf } from "./graph.ts";
