import { EXIT, explain } from "../exit.ts";
import { count } from "../format.ts";
import type { Finding } from "../host.ts";
import type { Session } from "../session.ts";
import type { Span } from "../terminal.ts";

const MARKS: Record<Finding["status"], Span> = {
  ok: ["green", "ok      "],
  off: ["dim", "off     "],
  unsure: ["yellow", "unsure  "],
  fault: ["red", "fault   "],
};

export async function doctor(session: Session): Promise<number> {
  const { terminal } = session;
  terminal.status(() => "Trying each service");
  const items =
    session.url === undefined ? await session.host.diagnose(session.environment) : [await checkServer(session)];
  terminal.status();

  const faults = items.filter(({ status }) => status === "fault").length;
  if (session.json) terminal.json({ items });
  else {
    for (const { name, status, detail } of items) terminal.prose("stdout", [MARKS[status], name.padEnd(14)], detail);
    terminal.print(faults > 0 ? `\n${count(faults, "thing")} to fix.` : "\nNo fault was found.");
  }
  return faults > 0 ? EXIT.failed : EXIT.ok;
}

/** The settings here say nothing of a server elsewhere, so only the way to it is tried. */
async function checkServer(session: Session): Promise<Finding> {
  try {
    const { client } = await session.connect();
    const { version, writer, illustrator, search, caller } = await client.about();
    await client.runs.list({ limit: 1, brief: true });
    const detail = [
      `Galley ${version} answers at ${session.url}, and your role there is ${caller.role}.`,
      `Writer: ${writer}. Images: ${illustrator}. Search: ${search ?? "none"}.`,
      `To try those, run "galley doctor" where the server runs.`,
    ];
    return { name: "server", status: "ok", detail: detail.join("\n") };
  } catch (error) {
    return { name: "server", status: "fault", detail: explain(error).message };
  }
}
