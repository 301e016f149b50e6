import type { Activation, Branch, Item, StepEvent } from "../storage/records.ts";
import { Cancelled, Completed } from "./definition/event.ts";
import type { Returned, Step } from "./definition/step.ts";
import type { Workflow } from "./definition/workflow.ts";
import { StepError } from "./errors.ts";

const MAX_EVENTS = 10_000;

export type Ending = { status: "completed"; output: unknown } | { status: "cancelled"; reason: string };

/** Where a step's events go. Worked out before the commit, so that nothing under the run's lock can throw. */
export interface Route {
  emitted: string[];
  /** The collector of the fan-out that the step opens. */
  opens?: string;
  next: { step: string; event: StepEvent; scope: Branch[] }[];
  items: Item[];
  ending?: Ending;
}

const accepts = (step: Step, name: string) => step.on.some(({ eventName }) => eventName === name);

export function stepsFor({ steps }: Workflow, event: StepEvent): string[] {
  return steps.filter((step) => !step.collects && accepts(step, event.name)).map(({ name }) => name);
}

/** A copy as it will be read back. Throws on a value that JSON cannot hold. */
export const asStored = <Value>(value: Value): Value => JSON.parse(JSON.stringify({ value })).value;

export function route(workflow: Workflow, step: Step, from: Activation, returned: Returned): Route {
  const events = asStored([returned ?? []].flat());
  if (events.length > MAX_EVENTS) {
    throw new StepError("too_many_events", `It returned ${events.length} events, and the limit is ${MAX_EVENTS}.`);
  }
  const opens = Array.isArray(returned) ? workflow.steps.find((each) => each.collects === step.name)?.name : undefined;
  const result: Route = { emitted: [...new Set(events.map((event) => event?.name))], opens, next: [], items: [] };

  for (const [index, event] of events.entries()) {
    if (!step.emits.some(({ eventName }) => eventName === event?.name)) {
      throw new StepError("invalid_event", `It returned "${event?.name}", which is not among its emits.`);
    }
    if (event.name === Completed.eventName) result.ending ??= { status: "completed", output: event.data ?? null };
    else if (event.name === Cancelled.eventName)
      result.ending ??= { status: "cancelled", ...Cancelled.parse(event.data) };
    else
      deliver(
        workflow,
        event,
        opens ? [...from.scope, { fanOut: from.id, collector: opens, index }] : from.scope,
        result,
      );
  }
  return result;
}

/** To every step that accepts the event, and to the innermost fan-out that collects it. */
function deliver(workflow: Workflow, event: StepEvent, scope: Branch[], result: Route): void {
  const steps = stepsFor(workflow, event);
  for (const step of steps) result.next.push({ step, event, scope });

  const level = scope.findLastIndex(({ collector }) =>
    workflow.steps.some((step) => step.name === collector && accepts(step, event.name)),
  );
  const branch = scope[level];
  if (branch) {
    result.items.push({ fanOut: branch.fanOut, position: scope.slice(level).map(({ index }) => index), event });
  } else if (steps.length === 0) {
    throw new StepError("invalid_event", `It returned "${event.name}" outside the fan-out that collects it.`);
  }
}
