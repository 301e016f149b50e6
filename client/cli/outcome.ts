import type { Approval, Run, RunHandle } from "../index.ts";
import { shortId, spent } from "./format.ts";
import { contentOutput } from "./out-folder.ts";
import type { Session } from "./session.ts";
import { checkLine, pieceName } from "./show-approval.ts";

/** Says where a run stands, and what can be done next. `flags` are those to come back with. */
export async function sayOutcome(session: Session, handle: RunHandle, run: Run, flags: string[] = []): Promise<void> {
  const { terminal } = session;
  const id = shortId(run.id);
  terminal.say();
  if (run.status === "completed") {
    const output = contentOutput(run);
    const used = spent(run.usage).join(", ");
    terminal.say(["green", `Run ${id} is complete.`], ["dim", used && ` It used ${used}.`]);
    for (const line of output ? checkLine(output.check) : []) terminal.prose("stderr", [], line);
    for (const { message } of output?.warnings ?? []) terminal.prose("stderr", [["yellow", "! "]], message);
  } else if (run.status === "failed") {
    const { step, message, code } = run.error ?? {};
    const budget = code === "budget_exceeded" ? ["--budget", `${/budget\.(\w+)/.exec(message ?? "")?.[1]}=AMOUNT`] : [];
    terminal.prose("stderr", [], ["red", `Run ${id} failed${step ? ` at the step "${step}"` : ""}. `], message ?? "");
    terminal.say("Go on from there with: ", ["cyan", session.command("retry", id, ...budget, ...flags)]);
  } else if (run.status === "cancelled") {
    let reason = "";
    for await (const { type, data } of handle.events({ after: run.seq - 1 })) {
      if (type === "run.cancelled") reason = data.reason;
    }
    terminal.prose("stderr", [], ["yellow", `Run ${id} was cancelled. `], reason);
  } else {
    const pending = await handle.approvals("pending");
    terminal.say(["yellow", `Run ${id} is waiting for a decision.`]);
    for (const approval of pending) terminal.say(`  ${shortId(approval.id)}  ${pieceName(approval)}`);
    sayHowToDecide(session, pending, [
      ["read it", session.command("review", id)],
      ["then go on", session.command("watch", id, ...flags)],
    ]);
  }
}

export function sayHowToWrite(session: Session, { id }: Run): void {
  session.terminal.say("Write its files with: ", ["cyan", session.command("watch", shortId(id), "--out", "DIR")]);
}

type Hint = [purpose: string, command: string];

export function sayHowToDecide(session: Session, pending: Approval[], [before, after]: Hint[] = []): void {
  const id = pending.length === 1 && pending[0] ? shortId(pending[0].id) : "ID";
  const hints: (Hint | undefined)[] = [
    before,
    ["approve it", session.command("approve", id)],
    ["or your edit", session.command("approve", id, "--edit", "FILE")],
    ["send it back", session.command("revise", id, "what to change")],
    ["reject it", session.command("reject", id)],
    after,
  ];
  session.terminal.say();
  for (const hint of hints) if (hint) session.terminal.say(["dim", `  ${hint[0].padEnd(14)}`], ["cyan", hint[1]]);
}
