import type { z } from "zod";
import type { Amounts } from "../../storage/records.ts";
import { Refusal } from "../errors.ts";
import { Cancelled, Completed, Started } from "./event.ts";
import type { Step } from "./step.ts";

export interface Workflow<Input = unknown, Services = unknown> {
  readonly name: string;
  readonly description?: string;
  readonly input: z.ZodType<Input>;
  /** Handed to every step as `ctx.services`. */
  readonly services: Services;
  readonly steps: Step<NoInfer<Input>, NoInfer<Services>>[];
  /** Shown on each new run. */
  readonly labels?: Record<string, string>;
  /** What people call a run, and search for it by. */
  title?(input: Input): string;
  budget?(input: Input): Amounts | undefined;
  /** Throws a `Refusal` for a run that could not succeed. Called at the start, and for a retry's new budget. */
  admit?(input: Input, budget: Amounts | undefined): void | Promise<void>;
}

const NAME = /^[\w.-]{1,100}$/;

/** Twelve hours, well inside the day after which the queue takes a job from even a live worker. */
const MAX_TIMEOUT_MS = 43_200_000;

/** Checks the wiring, so that an event with nowhere to go is found at start-up and not in a run. */
export function workflow<Input, Services>(definition: Workflow<Input, Services>): Workflow<Input, Services> {
  const fault = findFault(definition);
  if (fault) throw new Error(`Workflow "${definition.name}": ${fault}.`);
  return definition;
}

function findFault({ name, steps }: Workflow): string | undefined {
  const names = steps.map((step) => step.name);
  const badName = [name, ...names].find((each) => !NAME.test(each));
  if (badName !== undefined)
    return `the name "${badName}" must be 1 to 100 letters, digits, dots, dashes or underscores`;
  const twice = names.find((each, index) => names.indexOf(each) !== index);
  if (twice) return `two steps are named "${twice}"`;

  const accepted = new Set(steps.flatMap((step) => step.on.map((kind) => kind.eventName)));
  if (!steps.some((step) => !step.collects && step.on.some((kind) => kind.eventName === Started.eventName))) {
    return "no step accepts Started";
  }
  for (const { eventName } of [Completed, Cancelled]) {
    if (accepted.has(eventName)) return `a step accepts "${eventName}", which ends the run`;
    accepted.add(eventName);
  }

  for (const step of steps) {
    if (!(step.timeoutMs > 0 && step.timeoutMs <= MAX_TIMEOUT_MS)) {
      return `the timeoutMs of "${step.name}" must be above 0 and at most ${MAX_TIMEOUT_MS}`;
    }
    const stray = step.emits.find((kind) => !accepted.has(kind.eventName));
    if (stray) return `"${step.name}" emits "${stray.eventName}", which no step accepts`;
    if (step.collects === undefined) continue;
    if (!names.includes(step.collects)) return `"${step.name}" collects from "${step.collects}", which is not a step`;
    if (steps.some((other) => other !== step && other.collects === step.collects)) {
      return `"${step.collects}" has two collectors`;
    }
  }
  return undefined;
}

export function findWorkflow(workflows: ReadonlyMap<string, Workflow>, name: string): Workflow {
  const found = workflows.get(name);
  if (found) return found;
  const known = [...workflows.keys()].join(", ");
  throw new Refusal(
    "workflow_not_found",
    `There is no workflow ${JSON.stringify(name.slice(0, 100))}. There is: ${known}.`,
  );
}
