import type { Budget } from "../../index.ts";
import { type AttendOptions, attend } from "../attend.ts";
import { sayHeading } from "../heading.ts";
import { findRun } from "../ids.ts";
import { requireWritable } from "../out-folder.ts";
import type { Session } from "../session.ts";

export async function retry(
  session: Session,
  id: string,
  options: AttendOptions & { budget?: Budget },
): Promise<number> {
  if (options.out) requireWritable(options.out);
  const link = await session.connect();
  const handle = await findRun(link.client, id);
  const { seq } = await handle.get();
  sayHeading(session.terminal, await handle.retry({ budget: options.budget }));
  return attend(session, link, handle, { ...options, after: seq });
}
