import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { chown, mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { query } from "../support/postgres.ts";

const DEBIAN = "/usr/lib/postgresql";

export const NO_BINARIES = `The chaos test restarts a Postgres of its own, and found no initdb through pg_config or in ${DEBIAN}. Install the Postgres server.`;

const printed = (command, ...args) => execFileSync(command, args, { encoding: "utf8", stdio: "pipe" }).trim();

/** The folder that holds initdb and postgres, if there is one. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = versions.map((version) => join(DEBIAN, version, "bin"));
  try {
    folders.unshift(printed("pg_config", "--bindir"));
  } catch {
    // Debian ships pg_config apart from the server.
  }
  return folders.find((folder) => ["initdb", "postgres"].every((name) => existsSync(join(folder, name))));
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Postgres in a temporary folder, on loopback, with its default durability. */
export async function startPostgres(defer) {
  const bin = findPostgres();
  if (!bin) throw new Error(NO_BINARIES);
  const folder = await mkdtemp(join(tmpdir(), "galley-postgres-"));
  defer(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  // Postgres refuses to run as root.
  const [uid, gid] =
    process.getuid?.() === 0 ? ["-u", "-g"].map((flag) => Number(printed("id", flag, "postgres"))) : [];
  if (uid) await chown(folder, uid, gid);
  const options = { uid, gid, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: "C" } };
  const data = join(folder, "data");
  await promisify(execFile)(
    join(bin, "initdb"),
    ["-D", data, "-U", "galley", "-A", "trust", "-E", "UTF8", "-N"],
    options,
  );

  const port = await freePort();
  const url = `postgres://galley@127.0.0.1:${port}/postgres`;
  let running;

  async function start() {
    const flags = ["-D", data, "-p", String(port), "-h", "127.0.0.1", "-k", ""];
    const child = spawn(join(bin, "postgres"), flags, { ...options, stdio: ["ignore", "ignore", "pipe"] });
    let log = "";
    child.stderr.on("data", (text) => {
      log = (log + text).slice(-2000);
    });
    running = { child, exited: once(child, "close") };
    while (!(await query(url, "select 1").catch(() => false))) {
      if (child.exitCode !== null || child.signalCode) throw new Error(`Postgres did not start: ${log}`);
      await sleep(100);
    }
  }

  /** After an immediate stop, the next start recovers from the write-ahead log as after a crash. */
  async function stop(mode) {
    running?.child.kill({ fast: "SIGINT", immediate: "SIGQUIT" }[mode]);
    await running?.exited;
  }

  let over = false;
  defer(() => {
    over = true;
    return stop("immediate");
  });
  await start();
  return { url, stop, start: async () => over || start() };
}
