import type { Storage } from "../storage/storage.ts";
import { Approvals } from "./approvals.ts";
import { type Workflow, workflow } from "./definition/workflow.ts";
import { Runs } from "./runs.ts";
import { Worker } from "./worker/worker.ts";

export interface EngineOptions {
  storage: Storage;
  workflows: Workflow[];
  /** With `false`, this process starts, reads and steers runs, and leaves their steps to others. */
  works?: boolean;
  /** The most steps that this process works on at once. One that waits inside `once` or `spend` lends out its place. */
  concurrency?: number;
  /** Hears of faults in the background, from which the engine recovers by itself. */
  onError(error: unknown): void;
}

export interface Engine {
  readonly runs: Runs;
  readonly approvals: Approvals;
  readonly workflows: ReadonlyMap<string, Workflow>;
  /** Takes no new work, and hands back the steps that have not ended within `graceMs`. Storage stays open. */
  stop(graceMs?: number): Promise<void>;
}

/** Starts working on the storage's queue at once. */
export function startEngine({ storage, works = true, concurrency = 64, onError, ...options }: EngineOptions): Engine {
  const workflows = new Map<string, Workflow>();
  for (const each of options.workflows) {
    if (workflows.has(each.name)) throw new Error(`Two workflows are named "${each.name}".`);
    workflows.set(each.name, workflow(each));
  }
  const worker = works ? new Worker({ storage, workflows, concurrency, onError }) : undefined;
  return {
    runs: new Runs(storage, workflows),
    approvals: new Approvals(storage, workflows),
    workflows,
    stop: async (graceMs = 5000) => worker?.stop(graceMs),
  };
}
