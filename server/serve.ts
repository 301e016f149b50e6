import { banner } from "./banner.ts";
import { readEnvFile } from "./env-file.ts";
import { type Environment, readSettings } from "./settings.ts";
import { startServer } from "./start.ts";

/** Longer than the server's own grace, for a database that has stopped answering. */
const STOP_MS = 9000;

/** Variables that are set win over those in `.env`. */
export async function withEnvFile(environment: Environment): Promise<Environment> {
  const set = Object.entries(environment).filter(([, value]) => value !== undefined);
  return { ...(await readEnvFile(".env")), ...Object.fromEntries(set) };
}

/** Runs the server until the process is told to stop. */
export async function serve(environment: Environment): Promise<void> {
  const server = await startServer(readSettings(await withEnvFile(environment)));
  // Under npm, one Ctrl-C arrives twice, so a second signal cannot be taken to mean "now".
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      setTimeout(() => process.exit(1), STOP_MS).unref();
      void server.stop().then(() => process.exit(0));
    });
  }
  process.on("unhandledRejection", (err) =>
    server.log.error({ err }, "A promise was rejected with nothing to hear it"),
  );
  console.log(banner(server));
}
