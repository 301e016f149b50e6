import type { z } from "zod";
import type { Decision, StepEvent } from "../../storage/records.ts";
import type { Context } from "../context/context.ts";
import type { Failure } from "../errors.ts";
import type { Event, EventKind, EventOf } from "./event.ts";
import { backoff, type RetryPolicy } from "./retry.ts";

const DEFAULT_TIMEOUT_MS = 600_000;

type Awaitable<Value> = Value | Promise<Value>;

/** One event, several, or none to end the branch. */
export type Returned<Emitted = Event> = Emitted | Emitted[] | undefined;

type Emits<Kinds extends EventKind[]> = Awaitable<Returned<EventOf<Kinds[number]>>>;

/** What a person is asked. */
export interface Question {
  kind: string;
  value: unknown;
  details: Record<string, unknown>;
}

/** A step as the engine runs it. `events` is the one event that it accepted or, for a collector, all the items. */
export interface Step<Input = unknown, Services = unknown> {
  readonly name: string;
  readonly on: EventKind[];
  readonly emits: EventKind[];
  readonly retry: RetryPolicy;
  readonly timeoutMs: number;
  /** For a collector, the step whose fan-out it waits for. */
  readonly collects?: string;
  /** For an approval, what to ask before running, if anything. */
  ask?(events: StepEvent[], ctx: Context<Input, Services>): Awaitable<Question | undefined>;
  editSchema?(events: StepEvent[]): z.ZodType | undefined;
  run(events: StepEvent[], ctx: Context<Input, Services>, decision?: Decision): Awaitable<Returned>;
  fallback?(events: StepEvent[], failure: Failure): Returned;
}

interface Options<Kinds extends EventKind[]> {
  emits: [...Kinds];
  /** Three attempts unless given. */
  retry?: RetryPolicy;
  /** For each attempt. Ten minutes unless given. */
  timeoutMs?: number;
}

const basics = (name: string, on: EventKind[], options: Options<EventKind[]>) => ({
  name,
  on,
  emits: options.emits,
  retry: options.retry ?? backoff(),
  timeoutMs: options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
});

/**
 * A step runs, at least once, for each event of the kind that it accepts.
 *
 * @example
 * const greet = step("greet", { on: Named, emits: [Completed] }, ({ name }) => Completed(`Hello, ${name}`));
 */
export function step<Data, Kinds extends EventKind[], Input, Services>(
  name: string,
  options: Options<Kinds> & {
    on: EventKind<string, Data>;
    /** What to go on with when the step has failed for good. A spent budget always fails the run. */
    fallback?(data: Data, failure: Failure): Returned<EventOf<NoInfer<Kinds>[number]>>;
  },
  handler: (data: Data, ctx: Context<Input, Services>) => Emits<NoInfer<Kinds>>,
): Step<Input, Services> {
  const { on, fallback } = options;
  return {
    ...basics(name, [on], options),
    run: ([accepted], ctx) => handler(on.parse(accepted?.data), ctx),
    fallback: fallback && (([accepted], failure) => fallback(on.parse(accepted?.data), failure)),
  };
}

/**
 * When `from` returns an array, each event starts a branch. The collector runs once, when no branch has anything left
 * to do, with the branches' `on` events in the order in which the branches were sent.
 *
 * @example
 * const sum = collect("sum", { from: split, on: [Counted], emits: [Completed] }, (items) => Completed(items.length));
 */
export function collect<On extends EventKind[], Kinds extends EventKind[], Input, Services>(
  name: string,
  options: Options<Kinds> & { from: { name: string }; on: [...On] },
  handler: (items: EventOf<On[number]>[], ctx: Context<Input, Services>) => Emits<NoInfer<Kinds>>,
): Step<Input, Services> {
  const parse = ({ name, data }: StepEvent) => {
    const kind = options.on.find(({ eventName }) => eventName === name);
    // The name picks the schema, a link that the compiler cannot follow.
    return kind ? [{ name, data: kind.parse(data) } as EventOf<On[number]>] : [];
  };
  return {
    ...basics(name, options.on, options),
    collects: options.from.name,
    run: (events, ctx) => handler(events.flatMap(parse), ctx),
  };
}

/**
 * Waits for a person, as rows in a table, and then runs the handler with their decision.
 *
 * @example
 * const signOff = approval(
 *   "sign-off",
 *   { on: Priced, emits: [Completed], ask: ({ total }) => ({ kind: "price", value: total }), edit: () => z.number() },
 *   (decision, { total }) => Completed(decision.decision === "edit" ? decision.value : total),
 * );
 */
export function approval<Data, Kinds extends EventKind[], Input, Services, Edit = never>(
  name: string,
  options: Options<Kinds> & {
    on: EventKind<string, Data>;
    /** Return nothing to go on as approved, without asking. */
    ask(
      data: Data,
      ctx: Context<Input, Services>,
    ): Awaitable<(Omit<Question, "details"> & Partial<Question>) | undefined>;
    /** What an edit must look like. Without it, edits are refused. */
    edit?(data: Data): z.ZodType<Edit>;
  },
  handler: (decision: Decision<Edit>, data: Data, ctx: Context<Input, Services>) => Emits<NoInfer<Kinds>>,
): Step<Input, Services> {
  const dataOf = ([accepted]: StepEvent[]) => options.on.parse(accepted?.data);
  return {
    ...basics(name, [options.on], options),
    async ask(events, ctx) {
      const question = await options.ask(dataOf(events), ctx);
      return question && { details: {}, ...question };
    },
    editSchema: (events) => options.edit?.(dataOf(events)),
    // An edit's value passed `edit` before the decision was stored.
    run: (events, ctx, decision = { decision: "approve" }) => handler(decision as Decision<Edit>, dataOf(events), ctx),
  };
}
