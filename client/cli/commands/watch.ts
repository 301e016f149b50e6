import { type AttendOptions, attend } from "../attend.ts";
import { hasEnded } from "../follow.ts";
import { sayHeading } from "../heading.ts";
import { findRun } from "../ids.ts";
import { requireWritable } from "../out-folder.ts";
import type { Session } from "../session.ts";

export async function watch(session: Session, id: string, options: AttendOptions): Promise<number> {
  if (options.out) requireWritable(options.out);
  const link = await session.connect();
  const handle = await findRun(link.client, id);
  const run = await handle.get();
  sayHeading(session.terminal, run);
  return attend(session, link, handle, hasEnded(run) ? { ...options, after: run.seq, drafts: true } : options);
}
