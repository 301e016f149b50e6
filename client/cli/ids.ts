import type { Approval, Client, List, RunHandle } from "../index.ts";
import { CommandError } from "./exit.ts";
import { shortId } from "./format.ts";
import { pieceName } from "./show-approval.ts";

const WHOLE_ID = 36;
const PAGE = 200;

type Page = { limit: number; cursor?: string };

export async function collect<Item>(list: (page: Page) => Promise<List<Item>>, most = Infinity): Promise<Item[]> {
  const all: Item[] = [];
  for (let cursor: string | undefined; ; ) {
    const { items, nextCursor } = await list({ limit: Math.min(PAGE, most - all.length), cursor });
    all.push(...items);
    if (!nextCursor || all.length >= most) return all;
    cursor = nextCursor;
  }
}

export const allPending = (client: Client): Promise<Approval[]> =>
  collect((page) => client.approvals.list({ ...page, status: "pending" }));

export async function findRun(client: Client, prefix: string): Promise<RunHandle> {
  if (prefix.length === WHOLE_ID) return client.run(prefix);
  const runs = await collect((page) => client.runs.list({ ...page, brief: true }));
  const [run, ...others] = runs.filter(({ id }) => id.startsWith(prefix));
  if (!run) throw new CommandError("run_not_found", `No run's id starts with ${prefix}. "galley runs" lists them.`);
  if (others.length === 0) return client.run(run.id);
  throw ambiguous(
    prefix,
    [run, ...others].map(({ id, title, workflow }) => `${id}  ${title ?? workflow}`),
  );
}

/** Whether an approval is meant by the start of its own id or of its run's. */
export const isNamed = ({ id, runId }: Approval, prefix: string): boolean =>
  id.startsWith(prefix) || runId.startsWith(prefix);

/** One that was decided is found too, so that the server can say who decided it. */
export async function findApproval(client: Client, prefix: string): Promise<Approval> {
  const [pending, ...others] = (await allPending(client)).filter((each) => isNamed(each, prefix));
  if (pending && others.length === 0) return pending;
  if (pending) {
    throw ambiguous(
      prefix,
      [pending, ...others].map((each) => `${shortId(each.id)}  the ${pieceName(each)} of run ${shortId(each.runId)}`),
    );
  }
  const earlier = (await collect(client.approvals.list)).findLast((each) => isNamed(each, prefix));
  if (earlier && earlier.status !== "pending") return earlier;
  throw new CommandError(
    "approval_not_found",
    `Nothing waits under the id ${prefix}. "galley review" shows what does.`,
  );
}

const ambiguous = (prefix: string, choices: string[]) =>
  new CommandError(
    "ambiguous_id",
    [`${prefix} could mean any of these. Give one id:`, ...choices.slice(0, 20)].join("\n"),
  );
