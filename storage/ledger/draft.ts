import { randomUUID } from "node:crypto";
import { kindOf, type NewJob, priorityOf } from "../queue.ts";
import type {
  Activation,
  Approval,
  Artifact,
  Cause,
  Decision,
  Effect,
  Item,
  LogEvent,
  LogEventType,
  NewRun,
  RunError,
  RunState,
} from "../records.ts";

type Request = Pick<Approval, "id" | "step" | "activation" | "kind" | "value" | "details">;

/** One run inside a commit: what was read of it, and what will be written. */
export class Draft {
  readonly run: RunState;
  /** The version of the run that the draft was made from. */
  readonly version: number;
  /** The run's input, as JSON. */
  readonly input: string;
  /** The run, when this draft makes it. */
  readonly created: NewRun | undefined;
  readonly at: string;

  /** The activations that the changes asked for or made, and the newest version of each artifact asked for. */
  readonly activations = new Map<number, Activation>();
  readonly newest = new Map<string, Artifact>();

  /** The stored items of those open fan-outs of which this process has seen every one. */
  collected: ReadonlyMap<number, readonly Item[]> = new Map();

  /** Whether `run` differs from its row. Logging an event sets this. */
  changed = false;
  deleted = false;
  /** Set when the run ends, and set to nulls when a failed run goes on. */
  result: { output: unknown; error: RunError | null } | undefined;
  readonly events: LogEvent[] = [];
  readonly written = new Map<number, { parent: number | null; cause: Cause } | undefined>();
  readonly jobs: NewJob[] = [];
  readonly items: (Item & { activation: number; index: number })[] = [];
  readonly effects: { activation: number; key: string; value: Effect }[] = [];
  readonly requests: Request[] = [];
  readonly decisions: { id: string; decision: Decision; by: string | null }[] = [];
  readonly artifacts: Artifact[] = [];
  withdrawsApprovals = false;

  constructor(from: { run: RunState; version: number; input: string; created?: NewRun }, at: string) {
    this.run = from.run;
    this.version = from.version;
    this.input = from.input;
    this.created = from.created;
    this.at = at;
  }

  log(type: LogEventType, data: Record<string, unknown>): void {
    this.changed = true;
    this.events.push({ runId: this.run.id, seq: ++this.run.seq, type, at: this.at, data });
  }

  /** An activation named in the change's `reads`. Changes made to it are written. */
  activation(id: number): Activation {
    const activation = this.activations.get(id);
    if (!activation) throw new Error(`Activation ${id} of run ${this.run.id} was not read.`);
    if (!this.written.has(id)) this.written.set(id, undefined);
    this.changed = true;
    return activation;
  }

  addActivation(activation: Activation, parent: number | null, cause: Cause): void {
    this.activations.set(activation.id, activation);
    this.written.set(activation.id, { parent, cause });
  }

  /** Queues a job for the activation and returns the job's id. */
  addJob({ id: activation, step }: Pick<Activation, "id" | "step">, delayMs: number): string {
    const { id: runId, workflow, flow } = this.run;
    const id = randomUUID();
    const priority = priorityOf(flow.active);
    this.jobs.push({ id, runId, activation, kind: kindOf(workflow, step), delayMs, priority, claimed: false });
    return id;
  }

  addArtifact(artifact: Artifact): void {
    this.newest.set(artifact.name, artifact);
    this.artifacts.push(artifact);
  }
}
