/** A run's bytes in the object store, each under its own hash, so that writing one again changes nothing. */
import { createHash } from "node:crypto";
import type { ObjectStore } from "../storage/objects/object-store.ts";
import type { Storage } from "../storage/storage.ts";
import { StepError } from "./errors.ts";

export const folderOf = (runId: string): string => `runs/${runId}`;

export async function putBlob({ objects, events }: Storage, runId: string, bytes: Uint8Array): Promise<string> {
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  await objects.put(`${folderOf(runId)}/${sha256}`, bytes);
  // A run that was deleted during the upload must not leave this behind. If the database is away, the next write says so.
  if (!(await events.stretch(runId, 0, 0).catch(() => true))) await objects.deleteFolder(folderOf(runId));
  return sha256;
}

export async function getBlob(objects: ObjectStore, runId: string, sha256: string) {
  const key = `${folderOf(runId)}/${sha256}`;
  const bytes = await objects.get(key);
  if (bytes) return bytes;
  throw new StepError(
    "object_missing",
    `The object ${key} is not in the object store. Check that DATA_DIR or S3_BUCKET is the one this run was made with.`,
  );
}
