import { zipSync } from "fflate";
import { decisionOn } from "./panels/verdict.tsx";
import type { Watched } from "./use-run.ts";

/** How long the browser gets to start reading the archive. */
const KEEP_MS = 60_000;

/** Saves the newest version of every artifact that was not rejected, as one zip file. */
export async function downloadAll({ run, handle, log }: Watched): Promise<void> {
  const kept = [...log.artifacts.values()].filter(({ name }) => decisionOn(log, name)?.decision !== "reject");
  const files = await Promise.all(kept.map(async ({ name, version }) => [name, await handle.bytes(name, version)]));
  // Not compressed: the bulk is images, which already are.
  const archive = new Blob([new Uint8Array(zipSync(Object.fromEntries(files), { level: 0 }))], {
    type: "application/zip",
  });
  const words = (run.title ?? run.workflow).toLowerCase().match(/[\p{L}\p{N}]{1,30}/gu) ?? ["run"];
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(archive),
    download: `${words.slice(0, 8).join("-")}.zip`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
