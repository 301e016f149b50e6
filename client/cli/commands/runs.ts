import type { Run } from "../../index.ts";
import { EXIT } from "../exit.ts";
import { ago, shortId } from "../format.ts";
import { collect } from "../ids.ts";
import { safeLine } from "../safe-text.ts";
import type { Session } from "../session.ts";
import type { Colour } from "../terminal.ts";

export interface RunsOptions {
  status?: Run["status"];
  search?: string;
  limit: number;
}

const COLOURS: Record<Run["status"], Colour> = {
  running: "cyan",
  waiting: "yellow",
  completed: "green",
  failed: "red",
  cancelled: "dim",
};

export async function runs(session: Session, { limit, ...filter }: RunsOptions): Promise<number> {
  const { terminal } = session;
  const link = await session.connectIfAny();
  const found = link
    ? await collect((page) => link.client.runs.list({ ...filter, ...page, brief: true }), limit + 1)
    : [];
  const items = found.slice(0, limit);
  const titleOf = ({ title, workflow }: Run) => safeLine(title ?? workflow);

  if (session.json) terminal.json({ items });
  else if (items.length === 0) {
    terminal.say(
      filter.status || filter.search
        ? "No run matches."
        : `No runs yet. Start one with: ${session.command("run", "a topic")}`,
    );
  } else if (terminal.showsResults) {
    terminal.print(["dim", "ID        STATUS     STARTED       TOPIC"]);
    for (const run of items) {
      const status = [COLOURS[run.status], run.status.padEnd(11)] as const;
      terminal.prose("stdout", [`${shortId(run.id)}  `, status, ago(run.createdAt).padEnd(14)], titleOf(run));
    }
  } else for (const run of items) terminal.print([run.id, run.status, run.createdAt, titleOf(run)].join("\t"));

  if (found.length > limit) terminal.say(["dim", "There are more. Raise --limit to see them."]);
  if (link?.kind() === "own" && !session.environment.DATABASE_URL && items.some(({ status }) => status === "running")) {
    terminal.say(["dim", "No server is up, so running runs are paused. Go on with: galley watch ID"]);
  }
  return EXIT.ok;
}
