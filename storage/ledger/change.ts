import type { Claim } from "../queue.ts";
import type { NewRun } from "../records.ts";
import type { Draft } from "./draft.ts";

/** One atomic change to one run. */
export interface Change<Result> {
  /** The id of a run to lock, or a run to make. */
  run: string | NewRun;
  /** The change is made only while this claim holds its job. With `finishes`, the job ends with it. */
  fence?: { claim: Claim; finishes: boolean };
  /** What `apply` needs beside the run's own row. */
  reads?: { activation?: number; unfinished?: true; artifact?: string };
  /** Called under the run's lock, and again on a new draft if its group fails. To refuse, return a value. */
  apply(draft: Draft): Result;
}

export const runIdOf = ({ run }: Change<unknown>): string => (typeof run === "string" ? run : run.id);

/** `gone`: there is no such run. `fenced`: the claim had lost its job. Nothing was changed in either case. */
export type Outcome<Result> = { made: true; result: Result } | { made: false; why: "gone" | "fenced" };

/** The connection broke during COMMIT and the database stayed away, so the change may or may not have been made. */
export class CommitUnknownError extends Error {
  constructor(cause: unknown) {
    super("The database connection was lost during a commit.", { cause });
  }
}
