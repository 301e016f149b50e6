import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Environment, LocalOptions, LocalServer } from "../client/cli/host.ts";
import { FolderInUse } from "../storage/database/folder-lock.ts";
import { findServer, type Store } from "./address-record.ts";

/** A process holds the folder without a record while it starts or stops, and a first start on a busy machine is slow. */
const PATIENCE_MS = 60_000;
const LOOK_AGAIN_MS = 100;

/** Read apart from the other settings, whose faults do not matter to a server that is already running. */
const storeOf = ({ DATA_DIR, DATABASE_URL }: Environment): Store => ({
  DATA_DIR: DATA_DIR?.trim() || "data",
  DATABASE_URL: DATABASE_URL?.trim() || undefined,
});

/** The server that holds the data folder, or else one in this process. */
export async function openLocal(environment: Environment, options: LocalOptions): Promise<LocalServer | undefined> {
  const store = storeOf(environment);
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(LOOK_AGAIN_MS)) {
    const found = await findServer(store);
    if (found) {
      const { wake, ...server } = found;
      const close = async () => {};
      return found.apiKey
        ? { ...server, kind: "borrowed", work: wake, close }
        : { ...server, kind: "standing", work: async () => {}, close };
    }
    const isNew = !store.DATABASE_URL && !existsSync(join(store.DATA_DIR, "database"));
    if (isNew && !options.create) return undefined;
    options.onStart(isNew ? `Setting up ${store.DATA_DIR}` : "Opening the database");
    try {
      return await (await import("./embedded.ts")).startEmbedded(environment, options);
    } catch (error) {
      if (!(error instanceof FolderInUse)) throw error;
      if (Date.now() > deadline) throw new Error(`${error.message} To use that server, give its --url.`);
    }
  }
}
