/**
 * How a command finds the server of a data folder. Each server writes a file of its own and holds the operating
 * system's lock on it, so a record is live exactly as long as its process, even if its port or its id is used again.
 */
import { createHash, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, open, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { tryLock } from "fs-native-extensions";

/** Windows forbids reading a locked range, so the lock sits past the text. */
const LOCKED_BYTE = 65_536;

export interface Store {
  DATA_DIR: string;
  DATABASE_URL?: string;
}

interface Address {
  url: string;
  /** Only of a server inside a command, which makes a key of its own. */
  apiKey?: string;
}

interface Recorded extends Address {
  machine: string;
  database?: string;
}

export interface FoundServer extends Address {
  isAlive(): Promise<boolean>;
  /** Asks a server inside a command to run steps, which it does not do unasked. */
  wake(): Promise<void>;
}

const folderOf = ({ DATA_DIR }: Store) => join(DATA_DIR, "servers");
const wakeFile = (record: string) => record.replace(/json$/, "wake");
const databaseOf = ({ DATABASE_URL }: Store) => DATABASE_URL && createHash("sha256").update(DATABASE_URL).digest("hex");
const remove = (record: string) => Promise.allSettled([record, wakeFile(record)].map((path) => rm(path)));

export async function recordAddress(store: Store, address: Address) {
  await mkdir(folderOf(store), { recursive: true });
  // Clears away what killed servers left.
  await liveRecords(store);
  const path = join(folderOf(store), `${randomUUID()}.json`);
  const file = await open(path, "wx", address.apiKey ? 0o600 : 0o644);
  // Readers try the lock only of a file that has its text, so nobody else can hold it yet.
  tryLock(file.fd, LOCKED_BYTE, 1);
  await file.write(JSON.stringify({ ...address, machine: hostname(), database: databaseOf(store) } satisfies Recorded));
  return {
    isWoken: () => existsSync(wakeFile(path)),
    async withdraw(): Promise<void> {
      await file.close();
      await remove(path);
    },
  };
}

/** Nothing is sent to any address here. */
export async function findServer(store: Store): Promise<FoundServer | undefined> {
  const database = databaseOf(store);
  const found = (await liveRecords(store)).find(
    // The loopback address of another machine or container is not its address here.
    (record) => record.machine === hostname() && (!database || record.database === database),
  );
  if (!found) return undefined;
  const { url, apiKey, path } = found;
  return { url, apiKey, isAlive: () => isHeld(path), wake: () => writeFile(wakeFile(path), "") };
}

async function liveRecords(store: Store): Promise<(Recorded & { path: string })[]> {
  const names = await readdir(folderOf(store)).catch(() => []);
  const live = [];
  for (const name of names.filter((each) => each.endsWith(".json"))) {
    const path = join(folderOf(store), name);
    const record: Recorded | undefined = await readFile(path, "utf8")
      .then(JSON.parse)
      .catch(() => undefined);
    if (!record) continue;
    if (await isHeld(path)) live.push({ ...record, path });
    else await remove(path);
  }
  return live;
}

async function isHeld(path: string): Promise<boolean> {
  const file = await open(path, "r").catch(() => undefined);
  if (!file) return false;
  try {
    // Shared, so that two readers do not take each other for the server.
    return !tryLock(file.fd, LOCKED_BYTE, 1, { shared: true });
  } finally {
    await file.close();
  }
}
