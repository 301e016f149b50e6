import { cp, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../cluster/server-process.ts";

/** The one place where a write is refused because its worker has lost the job. */
const FENCE = {
  file: "dist/storage/ledger/group.js",
  check: "if (!fence.admits(change))",
  without: "if (!fence.admits(change) && false)",
};

/** A copy of the build in which a worker that has lost its lease can still write. */
export async function buildWithoutFence(defer) {
  const root = await mkdtemp(join(tmpdir(), "galley-unfenced-"));
  defer(() => rm(root, { recursive: true, force: true }));
  for (const name of ["dist", "package.json"]) await cp(join(ROOT, name), join(root, name), { recursive: true });
  await symlink(join(ROOT, "node_modules"), join(root, "node_modules"), "junction");

  const parts = (await readFile(join(root, FENCE.file), "utf8")).split(FENCE.check);
  if (parts.length !== 2) {
    throw new Error(
      `The fence cannot be taken out: "${FENCE.check}" is in ${FENCE.file} ${parts.length - 1} times, not once. Point FENCE in test/chaos/unfenced-build.ts at where it is now.`,
    );
  }
  await writeFile(join(root, FENCE.file), parts.join(FENCE.without));
  return root;
}
