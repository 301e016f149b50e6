import { EXIT } from "../exit.ts";
import { shortId } from "../format.ts";
import { findRun } from "../ids.ts";
import type { Session } from "../session.ts";

export async function cancel(session: Session, id: string): Promise<number> {
  const { client } = await session.connect();
  const run = await (await findRun(client, id)).cancel();
  if (session.json) session.terminal.json(run);
  else session.terminal.print(`Run ${shortId(run.id)} is cancelled.`);
  return EXIT.ok;
}
