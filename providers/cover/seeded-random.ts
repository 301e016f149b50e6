import { createHash } from "node:crypto";

export interface Random {
  between(low: number, high: number): number;
  pick<Item>(items: readonly [Item, ...Item[]]): Item;
}

/** Choices that look random and depend only on the seed. */
export function seededRandom(seed: string): Random {
  let state = createHash("sha256").update(seed).digest();
  function between(low: number, high: number): number {
    state = createHash("sha256").update(state).digest();
    return low + (state.readUInt32BE() / 2 ** 32) * (high - low);
  }
  return { between, pick: (items) => items[Math.floor(between(0, items.length))] ?? items[0] };
}
