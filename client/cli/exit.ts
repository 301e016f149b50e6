import { GalleyError } from "../index.ts";

/** A command that a signal stops exits with 128 and the signal's number, as shells do. */
export const EXIT = { ok: 0, failed: 1, usage: 2, waiting: 3, cancelled: 4, unreachable: 5 } as const;

/** A fault that the command line finds by itself. Its message says what to do next. */
export class CommandError extends Error {
  readonly code: string;
  readonly exit: number;

  constructor(code: string, message: string, exit: number = EXIT.usage) {
    super(message);
    this.code = code;
    this.exit = exit;
  }
}

export function explain(error: unknown): CommandError {
  if (error instanceof CommandError) return error;
  if (!(error instanceof GalleyError)) {
    return new CommandError("error", error instanceof Error ? error.message : String(error), EXIT.failed);
  }
  const { code, status, message } = error;
  if (code === "unreachable" || code === "unexpected_reply") {
    return new CommandError(code, `${message} Check the address, and that the server is running.`, EXIT.unreachable);
  }
  if (status === 401) {
    const advice =
      "The server needs one of its API keys. Set GALLEY_API_KEY to the secret of an entry of its API_KEYS.";
    return new CommandError(code, advice, EXIT.unreachable);
  }
  return new CommandError(code, message, [400, 404, 413, 415, 422].includes(status) ? EXIT.usage : EXIT.failed);
}
