import { setTimeout as sleep } from "node:timers/promises";
import { explain } from "./exit.ts";
import type { Host } from "./host.ts";
import { type CommonOptions, Session } from "./session.ts";
import { Terminal } from "./terminal.ts";

/** A database that has stopped answering must not keep a command from ending. */
const CLOSE_MS = 8000;

const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGPIPE: 13, SIGTERM: 15 };

const AFTER_DETACHING = {
  standing: "The run goes on at the server.",
  own: "The run is paused, since it ran inside this command. Nothing that it finished is lost.",
  shared: "The run is paused, unless another Galley is working on the same database.",
  borrowed: "The run goes on inside another galley command in this folder, and pauses when that one ends.",
};

/** Runs a command to its end, its failure or a signal, closes what it opened, and exits. */
export async function perform(host: Host, options: CommonOptions, command: (session: Session) => Promise<number>) {
  const session = new Session(host, await host.readEnvironment(), options);
  const interruption = stopped(session.terminal);
  // A result that could not be written, to a full disk say, is not a success.
  const done = command(session).then((code) => flushed(process.stdout).then(() => code));
  const ending = await Promise.race([interruption, session.broken, done]).catch(explain);
  session.terminal.close();

  const terminal = new Terminal(session.environment);
  if (typeof ending === "object") {
    terminal.prose("stderr", [["red", "error: "]], ending.message);
    if (session.json) terminal.json({ error: { code: ending.code, message: ending.message } });
  }
  if (session.comeBack && session.link) {
    const kind = session.link.kind();
    const fate = AFTER_DETACHING[kind === "own" && session.environment.DATABASE_URL ? "shared" : kind];
    if (typeof ending === "string") terminal.prose("stderr", [], `\nDetached. ${fate}`);
    terminal.say("Come back with: ", ["cyan", session.command(...session.comeBack)]);
  }

  await Promise.race([session.link?.close(), sleep(CLOSE_MS)]).catch((error) => terminal.say(explain(error).message));
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  if (typeof ending === "string") process.exit(128 + SIGNALS[ending]);
  process.exit(typeof ending === "object" ? ending.exit : ending);
}

/** A failed write is reported as an event, just after its callback. */
const flushed = (stream: NodeJS.WriteStream) => new Promise((done) => stream.write("", () => setImmediate(done)));

/** The handlers stay, so that a second Ctrl-C, which npm always sends, does not cut the closing short. */
function stopped(terminal: Terminal): Promise<keyof typeof SIGNALS> {
  return new Promise((resolve, reject) => {
    process.on("SIGINT", () => terminal.lent || resolve("SIGINT"));
    for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => resolve(signal));
    process.stdout.on("error", (error) => (error.code === "EPIPE" ? resolve("SIGPIPE") : reject(error)));
    // Progress that nobody reads is no reason to stop.
    process.stderr.on("error", () => {});
  });
}
