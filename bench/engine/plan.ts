import type { Name } from "./race.ts";

/** How much of everything to measure. */
export interface Plan {
  contenders: Name[];
  repeats: number;
  lapMs: number;
  firstTokens: number;
  waitingRuns: number;
  idleMs: number;
  socketCounts: number[];
  streamMs: number;
  failovers: number;
}

export const FULL: Plan = {
  contenders: ["galley", "langgraph", "dbos", "mastra"],
  repeats: 5,
  lapMs: 3000,
  firstTokens: 200,
  waitingRuns: 100_000,
  idleMs: 6000,
  socketCounts: [2000, 10_000],
  streamMs: 8000,
  failovers: 3,
};

export const QUICK: Plan = {
  ...FULL,
  contenders: ["galley", "langgraph", "dbos"],
  repeats: 3,
  lapMs: 2000,
  firstTokens: 50,
  waitingRuns: 10_000,
  idleMs: 3000,
  socketCounts: [2000],
  streamMs: 3000,
  failovers: 1,
};
