import type { Finding } from "../../client/cli/host.ts";
import { type Environment, readSettings, type Settings } from "../settings.ts";
import { checkImageModel, checkSearch, checkTextModel } from "./services.ts";
import { checkDatabase, checkDataFolder, checkObjects } from "./stores.ts";
import { fault, ok, type Verdict } from "./verdict.ts";

const CHECKS: Record<string, (settings: Settings) => Promise<Verdict>> = {
  "data folder": checkDataFolder,
  database: checkDatabase,
  "object store": checkObjects,
  "text model": checkTextModel,
  "image model": checkImageModel,
  search: checkSearch,
};

/** Tries everything that the settings name, all at once. One fault does not hide another. */
export async function diagnose(environment: Environment): Promise<Finding[]> {
  let settings: Settings;
  try {
    settings = readSettings(environment);
  } catch (error) {
    return [{ name: "settings", ...faultOf(error) }];
  }
  const findings = Object.entries(CHECKS).map(async ([name, check]) => ({
    name,
    ...(await check(settings).catch(faultOf)),
  }));
  return [{ name: "settings", ...ok("Every value is valid.") }, ...(await Promise.all(findings))];
}

/** The parts' own errors already name the variable to check. */
const faultOf = (error: unknown) => fault(error instanceof Error ? error.message : String(error));
