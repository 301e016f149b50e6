import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStorage } from "../../storage/storage.ts";

/** A new PGlite database takes seconds to make, so one is made for the whole test run, and tests copy it. */
export default async function setup(project) {
  const dataDir = await mkdtemp(join(tmpdir(), "galley-empty-"));
  await (await openStorage({ dataDir, onError: console.error })).close();
  project.provide("emptyDataDir", dataDir);
  return () => rm(dataDir, { recursive: true, force: true });
}
