import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { type Channel, type Client, type ContentInput, GalleyError, type GivenSource } from "../../index.ts";
import { type AttendOptions, attend } from "../attend.ts";
import { CommandError, explain } from "../exit.ts";
import { shortId } from "../format.ts";
import { readGivenFile } from "../given-file.ts";
import { sayHeading } from "../heading.ts";
import { requireNoEarlierRun, requireWritable } from "../out-folder.ts";
import type { Session } from "../session.ts";

export interface RunOptions extends AttendOptions, Omit<ContentInput, "topic" | "sources" | "channels"> {
  source?: string[];
  channel?: Channel[];
}

export async function run(session: Session, topic: string, options: RunOptions): Promise<number> {
  const { source = [], channel: channels, yes, out, force, ...rest } = options;
  if (out) requireWritable(out);
  if (out && !force) requireNoEarlierRun(out);
  const given = await Promise.all(
    source.map(async (name) => ({ name, bytes: /^https?:\/\//i.test(name) ? undefined : await readGivenFile(name) })),
  );

  const link = await session.connectOrCreate();
  const sources: GivenSource[] = [];
  for (const { name, bytes } of given) {
    session.terminal.status(() => `Reading ${name}`);
    sources.push(bytes ? await upload(link.client, name, bytes) : { url: name });
  }
  // A run that asks nothing finishes even if this command detaches, and records no approval that nobody read.
  const review = rest.review ?? (yes ? [] : undefined);
  const input = { ...rest, topic, sources, channels, review };
  const handle = await link.client.runs.start(input, { idempotencyKey: randomUUID() });
  session.comeBack = ["watch", shortId(handle.id)];
  sayHeading(session.terminal, await handle.get());
  return attend(session, link, handle, { yes, out, force });
}

async function upload(client: Client, path: string, bytes: Buffer<ArrayBuffer>): Promise<GivenSource> {
  try {
    return { id: (await client.sources.upload(bytes, { name: basename(path) })).id };
  } catch (error) {
    if (!(error instanceof GalleyError && [400, 413, 415, 422].includes(error.status))) throw error;
    throw new CommandError(error.code, `${path}: ${error.message}`, explain(error).exit);
  }
}
