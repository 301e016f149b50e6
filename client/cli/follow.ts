import type { Approval, Run, RunHandle } from "../index.ts";
import { ask, decideUnlessLate } from "./ask.ts";
import type { Link } from "./link.ts";
import { Progress } from "./progress.ts";
import type { Session } from "./session.ts";

export interface Following {
  /** What to do at an approval. */
  policy: "ask" | "approve" | "leave";
  /** Steps up to this event are not shown. */
  after?: number;
}

export const hasEnded = ({ status }: Run): boolean => status !== "running" && status !== "waiting";

/** Shows a run's progress until it has ended, or can go no further without an approval that was left. */
export async function follow(session: Session, link: Link, run: RunHandle, { policy, after = 0 }: Following) {
  const { client } = link;
  const start = await run.get();
  if (hasEnded(start) && after >= start.seq) return start;
  const progress = new Progress(session.terminal, start);
  const onConnection = (connected: boolean) => {
    progress.connected = connected;
  };
  /** Each open approval, and whether it has been left. */
  const open = new Map<string, boolean>();

  async function isLeft(approval: Approval): Promise<boolean> {
    if (approval.status !== "pending") return false;
    if (policy === "leave") return true;
    if (policy === "approve") await decideUnlessLate(session, client, approval, { decision: "approve" });
    else if ((await ask(session, client, approval)) === "later") return true;
    await link.work();
    return false;
  }

  if (start.status === "running") await link.work();
  progress.resume();
  try {
    for await (const event of run.events({ onConnection })) {
      if (event.seq > after) progress.take(event);
      if (event.type === "approval.requested") open.set(event.data.approvalId, false);
      if (event.type === "approval.decided") open.delete(event.data.approvalId);
      if (event.type === "run.failed") open.clear();
      if (event.seq < start.seq || event.type === "text.delta") continue;

      for (const [id, left] of open) {
        if (left) continue;
        if (await isLeft(await client.approvals.get(id))) open.set(id, true);
        else open.delete(id);
        progress.resume();
      }
      if (open.size === 0) {
        // A run that waits for no person waits for a timer, which needs a worker too.
        if (!hasEnded(start)) await link.work();
        continue;
      }
      const now = await run.get();
      if (now.status === "waiting" && now.seq === event.seq) return now;
    }
    return await run.get();
  } finally {
    session.terminal.status();
  }
}
