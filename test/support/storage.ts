import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStorage } from "../../storage/index.ts";
import { createDatabase, postgresUrl } from "./postgres.ts";

/** The databases that this machine can test on. */
export const databases = postgresUrl ? ["PGlite", "Postgres"] : ["PGlite"];

/** Text that `jsonb`, `text` or UTF-8 would refuse or change. */
export const awkward = "\ufeffnul \0 high \ud83d low \ude00 escape \\u0000 quote \"' 😀";

/** An empty home for Galley's data. `open` may be called again, as a restart or a second server would. */
export async function createSite(database) {
  const dataDir = await mkdtemp(join(tmpdir(), "galley-"));
  const postgres = database === "Postgres" ? await createDatabase() : undefined;
  const settings = { dataDir, databaseUrl: postgres?.url };
  const errors = [];
  const opened = new Set();
  return {
    settings,
    /** The background faults of everything opened here. */
    errors,
    async open(options = {}) {
      const storage = await openStorage({ ...settings, onError: (error) => errors.push(error), ...options });
      const closable = { ...storage, close: async () => void (opened.delete(closable) && (await storage.close())) };
      opened.add(closable);
      return closable;
    },
    async remove() {
      for (const storage of opened) await storage.close();
      await postgres?.drop();
      await rm(dataDir, { recursive: true, force: true });
    },
  };
}
