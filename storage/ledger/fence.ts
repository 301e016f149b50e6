import type { Claim } from "../queue.ts";
import type { Change } from "./change.ts";

const keyOf = ({ id, retryCount }: Claim) => `${id} ${retryCount}`;

/** Decides which of a group's changes come from a worker that still holds its job. */
export class Fence {
  /** What the commit must do to the jobs of the claims that passed: renew them, or end them. */
  readonly passed = new Map<string, { claim: Claim; finishes: boolean }>();
  readonly #held: Set<string>;

  /** The commit is refused unless each claim that passes is in fact held, so `held` may be a guess. */
  constructor(held: Claim[]) {
    this.#held = new Set(held.map(keyOf));
  }

  admits({ fence }: Change<unknown>): boolean {
    if (!fence) return true;
    const key = keyOf(fence.claim);
    if (!this.#held.has(key)) return false;
    // Whatever comes after a job's end in the same group is too late.
    if (fence.finishes) this.#held.delete(key);
    this.passed.set(key, fence);
    return true;
  }
}
