import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";

/** What Galley takes: eight for its own queries, two for pg-boss and one to listen. */
export const CONNECTIONS = 11;

/** An empty database and an empty folder. */
export interface Place {
  url: string;
  folder: string;
}

export async function query(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** Gives `use` a place of its own on the server, and removes it afterwards. */
export async function withPlace<Result>(server: string, use: (place: Place) => Promise<Result>): Promise<Result> {
  const name = `galley_bench_${randomUUID().replaceAll("-", "")}`;
  await query(server, `create database ${name}`);
  const folder = mkdtempSync(join(tmpdir(), "galley-bench-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", remove);
  try {
    return await use({ url: Object.assign(new URL(server), { pathname: `/${name}` }).href, folder });
  } finally {
    process.off("exit", remove);
    remove();
    await query(server, `drop database ${name} with (force)`);
  }
}

/** Starts a Postgres at its default settings, on loopback, that is removed when this process exits. */
export async function startPostgres(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "galley-bench-postgres-"));
  // Postgres refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: idOfNobody("-u"), gid: idOfNobody("-g") } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const run = (program: string, ...options: string[]) =>
    execFileSync(findProgram(program), ["-D", join(folder, "data"), ...options], {
      ...user,
      cwd: folder,
      stdio: "pipe",
    });

  const port = await freePort();
  process.on("exit", () => {
    if (existsSync(join(folder, "data", "postmaster.pid"))) run("pg_ctl", "stop", "-m", "immediate");
    rmSync(folder, { recursive: true, force: true });
  });
  run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
  run("pg_ctl", "start", "-l", join(folder, "log"), "-o", `-p ${port} -h 127.0.0.1 -k ${folder}`);
  return `postgres://postgres@127.0.0.1:${port}/postgres`;
}

const idOfNobody = (which: string) => Number(execFileSync("id", [which, "nobody"], { encoding: "utf8" }));

/** Debian keeps the server's programs off the PATH. */
function findProgram(name: string): string {
  const debian = "/usr/lib/postgresql";
  const versions = existsSync(debian) ? readdirSync(debian).sort((one, other) => Number(other) - Number(one)) : [];
  const folders = [...(process.env.PATH ?? "").split(":"), ...versions.map((version) => join(debian, version, "bin"))];
  const found = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!found) throw new Error(`There is no ${name} on this machine. Install Postgres, or set DATABASE_URL.`);
  return found;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
