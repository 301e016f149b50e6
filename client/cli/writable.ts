import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname } from "node:path";

/** Why files could not be put in a folder, which need not exist yet. Nothing is made to find out. */
export function whyUnwritable(folder: string): string | undefined {
  if (!existsSync(folder) && dirname(folder) !== folder) return whyUnwritable(dirname(folder));
  try {
    if (!statSync(folder).isDirectory()) return `${folder} is a file, not a folder.`;
    accessSync(folder, constants.W_OK | constants.X_OK);
    return undefined;
  } catch {
    return `This user may not write to ${folder}.`;
  }
}
