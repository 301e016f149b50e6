import type { Approval, Decision } from "../../index.ts";
import { describeDecision } from "../ask.ts";
import { carryOn, sayWhereItStands } from "../carry-on.ts";
import { editedValue } from "../draft.ts";
import { EXIT } from "../exit.ts";
import { shortId } from "../format.ts";
import { readGivenFile } from "../given-file.ts";
import { findApproval } from "../ids.ts";
import type { Session } from "../session.ts";

export async function approve(session: Session, id: string, { edit }: { edit?: string }): Promise<number> {
  if (edit === undefined) return decide(session, id, () => ({ decision: "approve" }));
  const text = await session.host.decodeText(await readGivenFile(edit));
  return decide(session, id, (approval) => ({ decision: "edit", value: editedValue(approval, text) }));
}

export const revise = (session: Session, id: string, feedback: string): Promise<number> =>
  decide(session, id, () => ({ decision: "revise", feedback }));

export const reject = (session: Session, id: string, feedback?: string): Promise<number> =>
  decide(session, id, () => ({ decision: "reject", feedback }));

/** The exit code is that of the decision, whatever the run does next. */
async function decide(session: Session, id: string, decisionOn: (approval: Approval) => Decision): Promise<number> {
  const { terminal } = session;
  const link = await session.connect();
  const approval = await findApproval(link.client, id);
  const decision = decisionOn(approval);
  const { seq } = await link.client.run(approval.runId).get();
  const decided = await link.client.approvals.decide(approval.id, decision);
  if (session.json) terminal.json(decided);
  else terminal.print(`${describeDecision(approval, decision.decision)} of run ${shortId(approval.runId)}.`);

  if (link.kind() === "standing") {
    terminal.say("Follow the run with: ", ["cyan", session.command("watch", shortId(approval.runId))]);
  } else {
    // With no standing server, nothing else would act on the decision.
    await sayWhereItStands(session, link, await carryOn(session, link, approval.runId, seq));
  }
  return EXIT.ok;
}
