import { useLoad } from "../ui/use-load.ts";
import type { Watched } from "./use-run.ts";

/** The text of an artifact's newest version, which follows the run. */
export function useArtifact({ handle, log }: Watched, name: string) {
  const version = log.artifacts.get(name)?.version;
  return useLoad(async () => (version ? handle.text(name, version) : undefined), [name, version]);
}

export function useJsonArtifact<Value>({ handle, log }: Watched, name: string) {
  const version = log.artifacts.get(name)?.version;
  return useLoad(
    async (): Promise<Value | undefined> => version && JSON.parse(await handle.text(name, version)),
    [name, version],
  );
}
