import type { NewRun } from "../records.ts";
import { digest } from "../schema.ts";
import type { Draft } from "./draft.ts";

const json = (value: unknown): string => JSON.stringify(value) ?? "null";

/** A draft's writes as table rows. `created` is the run, when this draft makes it. */
export function toRows(draft: Draft, created: NewRun | undefined) {
  const { run, at, result } = draft;
  const run_id = run.id;
  const state = {
    id: run.id,
    status: run.status,
    seq: run.seq,
    flow: json(run.flow),
    usage: json(run.usage),
    budget: json(run.budget),
    updated_at: at,
  };
  return {
    newRuns: created
      ? [
          {
            ...state,
            workflow: run.workflow,
            input: json(created.input),
            labels: json(created.labels),
            title: json(created.title),
            output: json(result?.output),
            error: json(result?.error),
            idempotency_key: created.idempotencyKey === null ? null : digest(created.idempotencyKey),
            created_at: at,
          },
        ]
      : [],
    runs: created ? [] : [{ ...state, output: result && json(result.output), error: result && json(result.error) }],
    events: draft.events.map(({ seq, type, data }) => ({ run_id, seq, type, at, data: json(data) })),
    activations: [...draft.written].map(([key, origin]) => {
      const { id, step, status, ...rest } = draft.activation(key);
      return { run_id, id, step, status, state: json(rest), parent: origin?.parent, cause: json(origin?.cause) };
    }),
    items: draft.items.map(({ fanOut, event, ...item }) => ({
      ...item,
      run_id,
      fan_out: fanOut,
      event: json(event),
    })),
    effects: draft.effects.map(({ activation, key, value }) => ({
      run_id,
      activation,
      key: digest(key),
      value: json(value),
    })),
    requests: draft.requests.map((request) => ({
      ...request,
      run_id,
      status: "pending",
      kind: json(request.kind),
      value: json(request.value),
      details: json(request.details),
      decision: json(null),
      decided_by: json(null),
      created_at: at,
    })),
    decisions: draft.decisions.map(({ id, decision, by }) => ({
      id,
      decision: json(decision),
      decided_by: json(by),
      decided_at: at,
    })),
    artifacts: draft.artifacts.map(({ contentType, createdAt, ...artifact }) => ({
      ...artifact,
      run_id,
      content_type: contentType,
      created_at: createdAt,
    })),
  };
}

export type Rows = ReturnType<typeof toRows>;
