import type { Problem } from "./wire/basics.ts";

/** What the server refused, or that it could not be reached, which has the code `unreachable` and the status 0. */
export class GalleyError extends Error {
  override readonly name = "GalleyError";
  readonly code: string;
  readonly status: number;

  constructor({ code, status, detail }: Pick<Problem, "code" | "status" | "detail">, options?: { cause: unknown }) {
    super(detail, options);
    this.code = code;
    this.status = status;
  }
}

/** Whether the same request may succeed later. */
export const isPassing = (error: unknown): boolean =>
  error instanceof GalleyError && (error.status === 0 || error.status === 429 || error.status >= 500);
