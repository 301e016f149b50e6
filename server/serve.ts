import { recordAddress } from "./address-record.ts";
import { banner } from "./banner.ts";
import { type Environment, readSettings } from "./settings.ts";
import { startServer } from "./start.ts";

/** Longer than the server's own grace, for a database that has stopped answering. */
const STOP_MS = 9000;

/** Runs the server until the process is told to stop. */
export async function serve(environment: Environment): Promise<void> {
  const server = await startServer(readSettings(environment));
  // On Postgres and S3 the disk may be read-only, and the server is whole without the record.
  const record = await recordAddress(server.settings, { url: server.url }).catch((err) =>
    server.log.debug({ err }, "The address was not recorded in DATA_DIR, so commands need --url"),
  );
  const stop = async () => {
    await record?.withdraw();
    await server.stop();
    process.exit(0);
  };
  // Under npm, one Ctrl-C arrives twice, so a second signal cannot be taken to mean "now".
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      setTimeout(() => process.exit(1), STOP_MS).unref();
      void stop();
    });
  }
  process.on("unhandledRejection", (err) =>
    server.log.error({ err }, "A promise was rejected with nothing to hear it"),
  );
  console.log(banner(server));
}
