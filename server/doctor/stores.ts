import { randomBytes, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { whyUnwritable } from "../../client/cli/writable.ts";
import { FolderInUse } from "../../storage/database/folder-lock.ts";
import { openPglite } from "../../storage/database/pglite.ts";
import { openPostgres } from "../../storage/database/postgres.ts";
import { openFiles } from "../../storage/objects/files.ts";
import { openS3 } from "../../storage/objects/s3.ts";
import { findServer } from "../address-record.ts";
import type { Settings } from "../settings.ts";
import { storageOptions } from "../start.ts";
import { fault, off, ok, unsure, type Verdict } from "./verdict.ts";

const READY_MS = 10_000;

export async function checkDataFolder({ DATA_DIR, DATABASE_URL, S3_ENDPOINT }: Settings): Promise<Verdict> {
  if (DATABASE_URL && S3_ENDPOINT) return off("Not needed, with Postgres and S3.");
  const folder = resolve(DATA_DIR);
  const reason = whyUnwritable(folder);
  if (reason) return fault(`${reason} Check DATA_DIR.`);
  return ok(existsSync(folder) ? `${folder} can be written to.` : `${folder} will be made by the first run.`);
}

/** It neither makes a database nor migrates one. */
export async function checkDatabase(settings: Settings): Promise<Verdict> {
  const { DATA_DIR, DATABASE_URL } = settings;
  const holder = DATABASE_URL ? undefined : await findServer(settings);
  if (holder) {
    const reply = await fetch(`${holder.url}/ready`, { signal: AbortSignal.timeout(READY_MS) }).catch(() => undefined);
    return reply?.ok
      ? ok(`The server at ${holder.url} has it open, and is ready.`)
      : fault(`The server at ${holder.url} has it open, and is not ready. Read its log, or restart it.`);
  }
  if (!DATABASE_URL && !existsSync(join(DATA_DIR, "database"))) {
    return ok("PGlite (embedded Postgres) will be set up by the first run.");
  }
  const ignore = () => {};
  try {
    const database = await (DATABASE_URL ? openPostgres(DATABASE_URL, ignore) : openPglite(resolve(DATA_DIR), ignore));
    await database.close();
    return ok(`${database.description} answers.`);
  } catch (error) {
    if (error instanceof FolderInUse) return unsure("Another Galley has it open, so it was not tried.");
    throw error;
  }
}

export async function checkObjects(settings: Settings): Promise<Verdict> {
  const { s3, dataDir } = storageOptions(settings);
  const folder = resolve(dataDir, "objects");
  if (!s3 && !existsSync(folder)) return ok("Files will be kept in the data folder.");
  const store = await (s3 ? openS3(s3) : openFiles(folder));
  const [trial, bytes] = [`doctor-${randomUUID()}`, randomBytes(16)];
  await store.put(`${trial}/object`, bytes);
  const read = await store.get(`${trial}/object`).finally(() => store.deleteFolder(trial));
  return read && bytes.equals(read)
    ? ok(`Wrote, read and deleted an object: ${store.description}.`)
    : fault(`An object did not come back as it was written: ${store.description}.`);
}
