import type { Candidate, Reading } from "./evidence.ts";
import { isContent, type Token } from "./tokens.ts";
import { CLAUSE_OPENERS, IMPLIED_NEGATIONS } from "./vocabulary.ts";

type Worded = { text: string; tokens: readonly Token[] };

/** How many content words after a negation it is taken to be about. */
const REACH = 2;
const REFUSAL = /^(?:fail(?:s|ed)?|refuse[sd]?)$/;

/**
 * Which of the two denies a word that the other states. Clauses are compared, so it does not matter what else either
 * sentence says.
 */
export function denier(claim: Reading, { sentence, tokens }: Candidate): "claim" | "source" | undefined {
  const [claimed, stated] = [clausesOf(claim), clausesOf({ text: sentence.text, tokens })];
  if (contradicts(claimed, stated)) return "claim";
  return contradicts(stated, claimed) ? "source" : undefined;
}

/** Whether a looser match than a contradiction needs still leaves a negation on one side only. */
export function differsInNegation(claim: Reading, evidence: readonly Candidate[]): boolean {
  const [best] = evidence;
  if (best && !isNegative(claim.tokens) && denier(claim, best)) return true;
  const deniesEvidence = clausesOf(claim)
    .flatMap(denied)
    .some((term) => evidence.some(({ terms }) => terms.has(term)));
  return deniesEvidence && !evidence.some(({ tokens }) => isNegative(tokens));
}

function contradicts(denying: Token[][], stating: Token[][]): boolean {
  const has = (clause: Token[], term: string) => clause.some((token) => token.term === term);
  return denying.some((clause) => {
    const targets = denied(clause);
    const target = targets.find((term) => stating.some((other) => has(other, term)));
    if (!target) return false;
    // A sentence may both state and deny a word: "Adults can vote, but children cannot vote."
    const overlap = (a: Token[], b: Token[]) => a.filter((token) => isContent(token) && has(b, token.term)).length;
    const closest = (to: Token[], among: Token[][]) => {
      const holders = among.filter((other) => has(other, target));
      const most = Math.max(...holders.map((other) => overlap(to, other)));
      return holders.filter((other) => overlap(to, other) === most);
    };
    return closest(clause, stating).every((other) => {
      const same = target === targets[0] || overlap(other, clause) === other.filter(isContent).length;
      return same && !isNegative(other) && closest(other, denying).every(isNegative);
    });
  });
}

/** The terms that a clause's negation is about. "Not until 1936" and "no more than ten" state a limit instead. */
function denied(clause: Token[]): string[] {
  const at = clause.findIndex(
    ({ kind, text }, index) => kind === "negation" || (REFUSAL.test(text) && clause[index + 1]?.term === "to"),
  );
  const rest = at < 0 ? [] : clause.slice(at + 1);
  if (rest.some(({ term }) => term === "until") || rest[1]?.term === "than") return [];
  return rest
    .filter(isContent)
    .slice(0, REACH)
    .map(({ term }) => term);
}

/** Whether some words deny anything, outright or by a word such as "fails". */
export function isNegative(tokens: readonly Token[]): boolean {
  const leavesOut = (at: number) =>
    /^(?:leav|left|rule)$/.test(tokens[at]?.term ?? "") && tokens[at + 1]?.term === "out";
  return tokens.some(({ kind, text }, at) => kind === "negation" || IMPLIED_NEGATIONS.test(text) || leavesOut(at));
}

function clausesOf({ text, tokens }: Worded): Token[][] {
  const clauses: Token[][] = [];
  let end = 0;
  for (const token of tokens) {
    const open = clauses.at(-1);
    const breaks = /[,;:—–()，；、]/.test(text.slice(end, token.start)) || CLAUSE_OPENERS.has(token.term);
    if (open && !breaks) open.push(token);
    else clauses.push([token]);
    end = token.start + token.text.length;
  }
  return clauses;
}
