import { isContent, type Token } from "./tokens.ts";

/** A place where two sentences part ways: what each has between the same two shared words. */
export interface Edit {
  claimed: Token[];
  stated: Token[];
  /** How many sides of it have a shared word: 1 at either end of the sentences, otherwise 2. */
  anchors: number;
}

/** Lines up a claim with a source's sentence by their longest common subsequence, favouring content words. */
export function editsBetween(claim: readonly Token[], source: readonly Token[]): Edit[] {
  const width = source.length + 1;
  const table = new Uint16Array((claim.length + 1) * width);
  const best = (i: number, j: number) => table[i * width + j] ?? 0;
  const gain = (i: number, j: number) => {
    const token = claim[i];
    if (!token || token.term !== source[j]?.term) return 0;
    // Words outweigh numbers, so that two numbers that changed places show as edits.
    return isContent(token) && token.kind !== "number" ? 3 : token.kind === "number" ? 1 : 2;
  };
  for (let i = claim.length - 1; i >= 0; i--) {
    for (let j = source.length - 1; j >= 0; j--) {
      table[i * width + j] = Math.max(best(i + 1, j), best(i, j + 1), best(i + 1, j + 1) + gain(i, j));
    }
  }
  const edits: Edit[] = [];
  let [i, j, fromI, fromJ] = [0, 0, 0, 0];
  const close = (toI: number, toJ: number, anchors: number) => {
    if (toI > fromI || toJ > fromJ) {
      edits.push({ claimed: claim.slice(fromI, toI), stated: source.slice(fromJ, toJ), anchors });
    }
  };
  while (i < claim.length && j < source.length) {
    if (gain(i, j) > 0 && best(i, j) === best(i + 1, j + 1) + gain(i, j)) {
      close(i, j, fromI === 0 ? 1 : 2);
      [fromI, fromJ] = [++i, ++j];
    } else if (best(i + 1, j) >= best(i, j + 1)) {
      i++;
    } else {
      j++;
    }
  }
  close(claim.length, source.length, 1);
  return edits;
}
