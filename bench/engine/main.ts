/**
 * Measures the engine. docs/performance.md has the method.
 *
 *     npm run bench -- [--quick] [--json] [--only race,scaling,firstToken,waiting,sockets,failover] [--peers dbos,…]
 */
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus, loadavg, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { failover } from "./failover.ts";
import { round } from "./figures.ts";
import { firstToken } from "./first-token.ts";
import { FULL, type Plan, QUICK } from "./plan.ts";
import { query, startPostgres } from "./postgres.ts";
import { CONTENDERS, type Name, race, scaling } from "./race.ts";
import * as report from "./report.ts";
import { manySockets } from "./sockets.ts";
import { waiting } from "./waiting.ts";

const PARTS = ["race", "scaling", "firstToken", "waiting", "sockets", "failover"] as const;

function pick<Choice extends string>(list: string | undefined, choices: readonly Choice[]): Choice[] | undefined {
  const names = list?.split(",");
  const unknown = names?.find((name) => !choices.some((choice) => choice === name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${choices.join(", ")}.`);
  return names && choices.filter((choice) => names.includes(choice));
}

const [flag, list] = [{ type: "boolean" }, { type: "string" }] as const;
const { values } = parseArgs({ options: { quick: flag, json: flag, only: list, peers: list } });
const parts = pick(values.only, PARTS) ?? PARTS;
const size = values.quick ? QUICK : FULL;
const named = pick(values.peers && `galley,${values.peers}`, Object.keys(CONTENDERS) as Name[]);
const plan = { ...size, contenders: named ?? size.contenders };

// npm writes this file last, so an install that was cut short is done again.
if (parts.includes("race") && !existsSync(new URL("../node_modules/.package-lock.json", import.meta.url))) {
  execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: new URL("..", import.meta.url), stdio: [0, 2, 2] });
}

// An exit, unlike a signal's default, stops the throwaway Postgres.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
const postgres = process.env.DATABASE_URL || (await startPostgres());
const [settings] = await query(
  postgres,
  `select current_setting('server_version') as postgres, current_setting('fsync') as fsync,
    current_setting('synchronous_commit') as "synchronousCommit"`,
);
const hardware = { cpu: cpus()[0]?.model, cores: cpus().length, memoryGb: Math.round(totalmem() / 2 ** 30) };
const machine = { ...hardware, node: process.version, ...settings };
console.log(
  Object.entries(machine)
    .map(([key, value]) => `${key}: ${value}`)
    .join(", "),
);

const loads: Record<string, number> = {};
async function part<Result>(
  name: (typeof PARTS)[number],
  measure: (postgres: string, plan: Plan) => Promise<Result>,
  show: (result: Result) => string,
): Promise<Result | undefined> {
  if (!parts.includes(name)) return undefined;
  loads[name] = round(loadavg()[0] ?? 0);
  console.log(`\nMeasuring ${name}, from a load average of ${loads[name]}.\n`);
  const result = await measure(postgres, plan);
  console.log(show(result));
  return result;
}

const results = {
  race: await part("race", race, report.showRace),
  scaling: await part("scaling", scaling, report.showScaling),
  firstToken: await part("firstToken", firstToken, report.showFirstToken),
  waiting: await part("waiting", waiting, report.showWaiting),
  sockets: await part("sockets", manySockets, report.showSockets),
  failover: await part("failover", failover, report.showFailover),
};
if (values.json) {
  console.log(JSON.stringify({ ...(results.race && report.ratiosOf(results.race)), ...results, machine, loads }));
}
