import type { Approval } from "../../index.ts";
import { ask } from "../ask.ts";
import { carryOn, sayWhereItStands } from "../carry-on.ts";
import { EXIT } from "../exit.ts";
import { count, shortId } from "../format.ts";
import { allPending, findApproval, findRun, isNamed } from "../ids.ts";
import type { Link } from "../link.ts";
import { sayHowToDecide } from "../outcome.ts";
import type { Session } from "../session.ts";
import { showApproval } from "../show-approval.ts";

export async function review(session: Session, id?: string): Promise<number> {
  const { terminal } = session;
  const link = await (id ? session.connect() : session.connectIfAny());
  const isMeant = (approval: Approval) => !id || isNamed(approval, id);
  const items = link ? (await allPending(link.client)).filter(isMeant) : [];
  // An id that names nothing at all is a mistake, and not an empty inbox.
  if (link && id && items.length === 0) await findRun(link.client, id).catch(() => findApproval(link.client, id));

  if (session.json) terminal.json({ items });
  else if (!link || items.length === 0) terminal.say("Nothing is waiting for a decision.");
  else if (terminal.interactive && terminal.showsResults) await goThrough(session, link, isMeant, id);
  else {
    for (const approval of items) showApproval(terminal, "stdout", approval);
    sayHowToDecide(session, items);
  }
  return EXIT.ok;
}

/** Asks about all that is ready before it waits for any run, so that the reviewer is never idle while there is work. */
async function goThrough(session: Session, link: Link, isMeant: (approval: Approval) => boolean, id?: string) {
  const { client } = link;
  const left = new Set<string>();
  /** The runs to stay with, each with its newest event before the decision. */
  const moving = new Map<string, number>();
  for (;;) {
    const pending = (await allPending(client)).filter(isMeant);
    const next = pending.find((approval) => !left.has(approval.id));
    const [awaited] = moving;
    if (next) {
      const { seq } = await client.run(next.runId).get();
      const choice = await ask(session, client, await client.approvals.get(next.id));
      if (choice === "later") left.add(next.id);
      else if (choice === "revise" || link.kind() !== "standing") {
        moving.set(next.runId, moving.get(next.runId) ?? seq);
        session.comeBack = ["watch", shortId(next.runId)];
        await link.work();
      }
    } else if (awaited) {
      moving.delete(awaited[0]);
      const run = await carryOn(session, link, ...awaited);
      if (run.status !== "waiting") await sayWhereItStands(session, link, run);
    } else {
      const rest =
        pending.length > 0 ? `${count(pending.length, "piece")} left for later.` : "Nothing else is waiting.";
      if (!id || pending.length > 0) session.terminal.say(`\n${rest}`);
      return;
    }
  }
}
