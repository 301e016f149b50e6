import { setTimeout as sleep } from "node:timers/promises";
import { patiently } from "../storage/patiently.ts";
import type { ApprovalFilter } from "../storage/reads/approvals.ts";
import type { Approval, Decision } from "../storage/records.ts";
import type { Storage } from "../storage/storage.ts";
import type { Workflow } from "./definition/workflow.ts";
import { Refusal } from "./errors.ts";
import { parseToStore, refuseBadCursor } from "./requests.ts";
import { decide } from "./transitions/commands.ts";
import { Wakeup } from "./wakeup.ts";

const MOST_COUNTED = 1000;
const MERGE_MS = 250;

/** Reads and decides approvals. A method that cannot do what it is asked throws a `Refusal`. */
export class Approvals {
  readonly #storage: Storage;
  readonly #workflows: Map<string, Workflow>;

  constructor(storage: Storage, workflows: Map<string, Workflow>) {
    this.#storage = storage;
    this.#workflows = workflows;
  }

  list(filter: ApprovalFilter) {
    return this.#storage.approvals.list(filter).catch(refuseBadCursor);
  }

  async get(id: string): Promise<Approval> {
    const approval = await this.#storage.approvals.get(id);
    if (approval) return approval;
    throw new Refusal("approval_not_found", `There is no approval ${JSON.stringify(id.slice(0, 100))}.`);
  }

  /** Of any number of decisions on one approval, on any servers, exactly one is taken. */
  async decide(id: string, given: Decision, by: string | null = null): Promise<Approval> {
    const approval = await this.get(id);
    if (approval.status !== "pending") throw tooLate(approval);
    const decision =
      given.decision === "edit" ? { ...given, value: await this.#checkEdit(approval, given.value) } : given;

    const outcome = await this.#storage.ledger.commit({
      run: approval.runId,
      reads: { activation: approval.activation },
      apply: (draft) => (decide(draft, approval, decision, by) ? draft.at : undefined),
    });
    if (!outcome.made || !outcome.result) throw tooLate(await this.get(id));
    return { ...approval, status: "decided", decision, decidedBy: by, decidedAt: outcome.result };
  }

  /** What an edit must look like, or nothing if the approval takes none. */
  async editSchema({ runId, activation, step: name }: Approval) {
    const work = await this.#storage.work.get(runId, activation);
    const step = work && this.#workflows.get(work.workflow)?.steps.find((each) => each.name === name);
    return work && step?.editSchema?.(work.events);
  }

  /** How many approvals are pending: at once, and again whenever one opens or closes, until the signal aborts. */
  async *watch(signal: AbortSignal): AsyncGenerator<number> {
    const wakeup = new Wakeup();
    const stopListening = this.#storage.signals.onInbox(wakeup.call);
    try {
      while (!signal.aborted) {
        yield await patiently(() => this.#storage.approvals.countPending(MOST_COUNTED));
        await sleep(MERGE_MS, undefined, { ref: false });
        await wakeup.wait(signal);
      }
    } finally {
      stopListening();
    }
  }

  async #checkEdit(approval: Approval, value: unknown): Promise<unknown> {
    const schema = await this.editSchema(approval);
    if (schema) return parseToStore(schema, value, "value");
    throw new Refusal("invalid_request", `decision: the step "${approval.step}" takes no edits on this server.`);
  }
}

function tooLate({ id, decision, decidedBy, decidedAt }: Approval): Refusal {
  if (!decision) return new Refusal("approval_cancelled", `Approval ${id} was withdrawn when its run ended.`);
  const by = decidedBy ? ` by ${decidedBy}` : "";
  return new Refusal(
    "already_decided",
    `Approval ${id} was already decided (${decision.decision})${by} at ${decidedAt}.`,
  );
}
