import { rmSync } from "node:fs";
import { mkdtemp, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Approval, type Client, type Decision, GalleyError } from "../index.ts";
import { Draft } from "./draft.ts";
import { CommandError, explain } from "./exit.ts";
import type { Session } from "./session.ts";
import { detailsOf, pieceName, showApproval } from "./show-approval.ts";
import type { Span } from "./terminal.ts";

const CHOICES = { a: "approve", e: "edit", r: "revise", j: "reject", l: "later" } as const;

type Choice = (typeof CHOICES)[keyof typeof CHOICES];

const DONE = { approve: "Approved", edit: "Edited and approved", revise: "Sent back", reject: "Rejected" };

export const describeDecision = (approval: Approval, decision: Decision["decision"]): string =>
  `${DONE[decision]}: ${pieceName(approval)}`;

/** Sends a decision and says so. Gives false if someone else was first or the run had ended. */
export async function decideUnlessLate({ terminal }: Session, client: Client, approval: Approval, decision: Decision) {
  try {
    await client.approvals.decide(approval.id, decision);
    terminal.say(["green", "✓ "], describeDecision(approval, decision.decision));
    return true;
  } catch (error) {
    if (!(error instanceof GalleyError && error.status === 409)) throw error;
    terminal.prose("stderr", [["yellow", "! "]], error.message);
    return false;
  }
}

/** Puts an approval to the person at the terminal, until they decide or leave it, or it is settled `elsewhere`. */
export async function ask(session: Session, client: Client, approval: Approval): Promise<Choice | "elsewhere"> {
  const { terminal } = session;
  terminal.status();
  showApproval(terminal, "stderr", approval);
  const removeImage = await offerImage(session, client, approval);
  const draft = new Draft(session, approval);
  const settled = new AbortController();
  // If the watch fails, the decision itself still finds out.
  whenSettled(client, approval, settled).catch(() => {});
  const question = (...prompt: Span[]) => terminal.question(prompt, settled.signal);

  async function decisionFor(choice: Exclude<Choice, "later">): Promise<Decision | undefined> {
    if (choice === "approve") return { decision: choice };
    if (choice === "edit") return draft.edit();
    if (choice === "revise") {
      const feedback = await question("What should change? ");
      return feedback ? { decision: choice, feedback } : undefined;
    }
    const dropsOnlyThis = ["review-post", "review-image"].includes(approval.step);
    const sure =
      dropsOnlyThis || /^y(es)?$/i.test((await question("This can end the whole run. Reject? [y/N] ")) ?? "");
    const feedback = sure ? await question("Why? (optional) ") : undefined;
    return feedback === undefined ? undefined : { decision: choice, feedback: feedback || undefined };
  }

  const choices = Object.entries(CHOICES).filter(([, choice]) => choice !== "edit" || approval.editSchema);
  const menu = choices.flatMap(([key, choice]): Span[] => {
    const at = choice.indexOf(key);
    return [choice.slice(0, at), ["cyan", `[${key}]`], `${choice.slice(at + 1)}${choice === "later" ? "? " : ", "}`];
  });
  try {
    for (terminal.say(); ; ) {
      const answer = (await question(...menu))?.toLowerCase();
      if (answer === undefined) return settled.signal.aborted ? reportSettled(session, settled.signal.reason) : "later";
      const choice = choices.find((names) => names.some((name) => name === answer))?.[1];
      if (choice === "later") return choice;
      if (!choice) {
        terminal.say(["dim", `Type one of ${choices.map(([key]) => key).join(", ")}, then Enter.`]);
        continue;
      }
      try {
        const decision = await decisionFor(choice);
        if (!decision) continue;
        const taken = await decideUnlessLate(session, client, approval, decision);
        if (choice === "edit" && taken) await draft.discard();
        if (choice === "edit" && !taken) draft.sayWhere({ open: false });
        return taken ? choice : "elsewhere";
      } catch (error) {
        if (!(error instanceof GalleyError || error instanceof CommandError)) throw error;
        terminal.prose("stderr", [["red", "✗ "]], explain(error).message.replace(/^value: /, "The edit was refused: "));
        if (choice === "edit") draft.sayWhere({ open: true });
      }
    }
  } finally {
    settled.abort();
    removeImage?.();
  }
}

async function whenSettled(client: Client, { id }: Approval, settled: AbortController): Promise<void> {
  for await (const _ of client.approvals.watch({ signal: settled.signal })) {
    const now = await client.approvals.get(id);
    if (now.status !== "pending") settled.abort(now);
  }
}

function reportSettled({ terminal }: Session, approval: Approval): "elsewhere" {
  const { decision, decidedBy } = approval;
  const what = decision
    ? `${describeDecision(approval, decision)}, by ${decidedBy ?? "someone else"}.`
    : "The run has ended, so there is nothing to decide.";
  terminal.say(["yellow", "! "], what);
  return "elsewhere";
}

/** A terminal cannot show an image, so it is put where a viewer can open it until the question is over. */
async function offerImage({ terminal }: Session, client: Client, approval: Approval) {
  const { artifact } = detailsOf(approval);
  if (approval.kind !== "image" || !artifact) return undefined;
  const bytes = await client.run(approval.runId).bytes(artifact);
  const folder = await mkdtemp(join(tmpdir(), "galley-"));
  await writeFile(join(folder, "image.png"), bytes);
  terminal.say("To see it, open ", ["cyan", join(folder, "image.png")]);
  const remove = () => {
    process.off("exit", remove);
    rmSync(folder, { recursive: true, force: true });
  };
  process.on("exit", remove);
  return remove;
}
