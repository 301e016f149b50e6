import { stemmer } from "stemmer";
import { type Edit, editsBetween } from "./alignment.ts";
import type { Corpus } from "./corpus.ts";
import { type Candidate, type Reading, shareIn } from "./evidence.ts";
import { hasNumber } from "./facts.ts";
import { denier, isNegative } from "./negation.ts";
import { exchanged, otherSubject } from "./roles.ts";
import { isContent, isFigure, isMonth, isYear, type Token } from "./tokens.ts";
import { RIVALS } from "./vocabulary.ts";

/** With this share of its other words in one sentence, a claim is about the same thing as that sentence. */
const SAME_SUBJECT = 0.7;
/** An edit with more words than this on either side is a rewording, and its words do not stand for each other. */
const SWAP_LENGTH = 3;

/**
 * Where a claim and a sentence say the same thing but for a number, a date, a name, an opposite or a negation.
 * `elsewhere` holds the terms of the other evidence, which may account for what this sentence lacks.
 */
export function conflictsWith(
  corpus: Corpus,
  claim: Reading,
  candidate: Candidate,
  elsewhere: ReadonlySet<string>,
): string[] {
  const words = claim.tokens.filter((token) => isContent(token) && !isNumeric(token)).map(({ term }) => term);
  const absent = words.filter((term) => !candidate.terms.has(term)).length;
  if (shareIn(candidate.terms, words) < SAME_SUBJECT && !(absent === 1 && words.length >= 3)) return [];

  const source = candidate.sentence.doc.number;
  const edits = editsBetween(claim.tokens, candidate.tokens);
  const swaps = edits.flatMap((edit) => swapIn(edit, corpus, claim, candidate, edits.length));
  if (swaps.length === 0) swaps.push(...strayNumbers(claim, candidate, elsewhere));
  if (swaps.length === 0) {
    for (const [said, found] of otherSubject(corpus, claim, candidate, edits)) {
      if (!abbreviates(said, found) && !abbreviates(found, said)) swaps.push([written(said), written(found)]);
    }
  }
  const reasons = swaps.map(([said, stated]) => `The claim says “${said}” where source ${source} says “${stated}”.`);

  const denies = (tokens: Token[]) => tokens.some(({ kind }) => kind === "negation");
  const close = edits.filter(({ claimed, stated }) => Math.max(claimed.length, stated.length) <= SWAP_LENGTH + 1);
  const added = close.some(({ claimed, stated }) => denies(claimed) && !denies(stated));
  const dropped = edits.some((edit) => denies(governing(edit, candidate, close)) && !denies(edit.claimed));
  const balance = countNegations(claim.tokens) - countNegations(candidate.tokens);
  const isImplied = (tokens: Token[]) => !denies(tokens) && isNegative(tokens);
  const denying = denier(claim, candidate);
  if (denying === "claim" || (added && balance > 0 && !isImplied(candidate.tokens)))
    reasons.push(`The claim denies what source ${source} states.`);
  if (denying === "source" || (dropped && balance < 0 && !isImplied(claim.tokens)))
    reasons.push(`Source ${source} denies what the claim states.`);

  const pair = reasons.length === 0 && absent === 0 && exchanged(claim, candidate);
  if (pair) reasons.push(`“${pair[0].text}” and “${pair[1].text}” are the other way round in source ${source}.`);
  return reasons;
}

const isNumeric = ({ kind }: Token) => kind === "number" || kind === "month";
const countNegations = (tokens: Token[]) => tokens.filter(({ kind }) => kind === "negation").length;
const written = (tokens: Token[]) => tokens.map(({ text }) => text).join(" ");

/** The source's words in an edit that can negate the claim. A clause that the claim merely leaves out cannot. */
function governing(edit: Edit, { sentence, tokens }: Candidate, close: Edit[]): Token[] {
  const [first] = edit.stated;
  if (!first) return [];
  if (edit.anchors === 1 && first === tokens[0]) {
    const next = tokens[edit.stated.length]?.start;
    return edit.stated.slice(-SWAP_LENGTH).filter(({ start }) => !/[,;:—]/.test(sentence.text.slice(start, next)));
  }
  if (edit.anchors === 1 && edit.claimed.length === 0) return [];
  return close.includes(edit) ? edit.stated : [];
}

function swapIn(edit: Edit, corpus: Corpus, claim: Reading, candidate: Candidate, count: number): [string, string][] {
  // At either end of a sentence, only the words next to the shared part stand for each other.
  const leading = edit.claimed[0] === claim.tokens[0] && edit.stated[0] === candidate.tokens[0];
  const near = (tokens: Token[]) => (leading ? tokens.slice(-SWAP_LENGTH) : tokens.slice(0, SWAP_LENGTH));
  if (edit.anchors === 2 && Math.max(edit.claimed.length, edit.stated.length) > SWAP_LENGTH) return [];
  const [claimed, stated] = [near(edit.claimed), near(edit.stated)];
  const isNew = ({ term }: Token) => !candidate.tokens.some((token) => token.term === term);
  const isGone = ({ term }: Token) => !claim.tokens.some((token) => token.term === term);
  // In a copy with one or two words changed, even a number or name that the sentence has elsewhere is out of place.
  const exact = count <= 2 && edit.claimed.length === 1 && (edit.stated.length === 1 || edit.anchors === 1);

  const dated = claim.tokens.some(({ kind }) => kind === "month");
  for (const kind of ["number", "month"]) {
    const said = claimed.find((token) => token.kind === kind && (exact || isNew(token)));
    const found = stated.find((token) => token.kind === kind && (exact || isGone(token)));
    if (!said || !found || said.term === found.term) continue;
    // A day and a year change places when a date is written in another order.
    if (!isNew(said) && !isGone(found) && isYear(said.term) !== isYear(found.term) && dated) continue;
    const fact = claim.facts.find(({ terms }) => terms[0] === said.term);
    if (fact ? !hasNumber(new Set([found.term]), fact) : exact) return [[said.text, found.text]];
  }
  const isName = ({ kind, term }: Token) => kind === "name" || (kind === "opener" && corpus.names.has(term));
  const capitalised = ({ kind }: Token) => kind === "name" || kind === "opener";
  const said = claimed.filter((token) => capitalised(token) && (exact || isNew(token)));
  const found = stated.filter((token) => capitalised(token) && (exact || isGone(token)));
  if (said.length > 0 && found.length > 0 && count <= 2 && [...said, ...found].some(isName)) {
    if (!abbreviates(said, edit.stated) && !abbreviates(found, edit.claimed)) return [[written(said), written(found)]];
  }
  return claimed
    .filter(isNew)
    .flatMap((a) => stated.filter((b) => isGone(b) && areRivals(a, b)).map((b): [string, string] => [a.text, b.text]));
}

/** A figure that no evidence has, where the sentence has a like one that the claim does not use. */
function strayNumbers(claim: Reading, candidate: Candidate, elsewhere: ReadonlySet<string>): [string, string][] {
  const unused = candidate.tokens.filter((token) => isFigure(token) && !claim.terms.includes(token.term));
  return claim.facts.flatMap((fact): [string, string][] => {
    if (fact.kind !== "number" || isMonth(fact.terms[0])) return [];
    if (hasNumber(candidate.terms, fact) || hasNumber(elsewhere, fact)) return [];
    const rival = unused.find(({ term }) => isYear(term) === isYear(fact.terms[0]));
    return rival ? [[fact.text, rival.text]] : [];
  });
}

function abbreviates(short: Token[], long: Token[]): boolean {
  const initials = long.map(({ text }) => /^\p{Lu}/u.exec(text)?.[0] ?? "").join("");
  return short.some(({ text }) => text.length > 1 && initials.includes(text.replaceAll(".", "")));
}

function areRivals(a: Token, b: Token): boolean {
  const sideOf = (sides: string[], { term }: Token) =>
    sides.findIndex((side) =>
      side.split(" ").some((word) => word[0] === term[0] && (word === term || stemmer(word) === term)),
    );
  return RIVALS.split("\n").some((choice) => {
    const sides = choice.split("|");
    const side = sideOf(sides, a);
    return side >= 0 && ![-1, side].includes(sideOf(sides, b));
  });
}
