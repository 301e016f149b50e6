import type { RunLog } from "../run-log.ts";

export const DECISIONS = {
  approve: "Approved",
  edit: "Edited and approved",
  revise: "Revision asked for",
  reject: "Rejected",
};

export const decisionOn = (log: RunLog, artifact: string) =>
  [...log.questions.values()].findLast(({ details }) => details.artifact === artifact)?.decided;

/** The last decision on a piece, and who made it. */
export function Verdict({ log, artifact }: { log: RunLog; artifact: string }) {
  const decided = decisionOn(log, artifact);
  const version = log.artifacts.get(artifact)?.version ?? 1;
  const parts = [
    version > 1 && `Version ${version}`,
    decided && `${DECISIONS[decided.decision]}${decided.by ? ` by ${decided.by}` : ""}`,
  ];
  return <p class="hint">{parts.filter(Boolean).join(" · ")}</p>;
}
