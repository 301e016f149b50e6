import { mkdir, open } from "node:fs/promises";
import { join } from "node:path";
import { tryLock } from "fs-native-extensions";

/** Windows forbids reading a locked range, so the lock sits past the process id that the file holds. */
const LOCKED_BYTE = 1024;

/** Another process has the folder, and may let go of it later. */
export class FolderInUse extends Error {}

/**
 * Claims a folder for this process, and returns the way to let go. The operating system holds the lock,
 * so it is free again the moment that the process dies, however it dies.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const file = await mkdir(folder, { recursive: true })
    .then(() => open(join(folder, "lock"), "a+"))
    .catch((cause: Error) => {
      throw new Error(`Cannot write to ${folder} (${cause.message}). Check DATA_DIR.`, { cause });
    });
  if (!tryLock(file.fd, LOCKED_BYTE, 1)) {
    const holder = await file.readFile("utf8");
    await file.close();
    throw new FolderInUse(
      `Another Galley (process ${holder || "unknown"}) is using ${folder}. ` +
        "Stop it, set another DATA_DIR, or share a Postgres with DATABASE_URL.",
    );
  }
  await file.truncate();
  await file.write(String(process.pid));
  return () => file.close();
}
