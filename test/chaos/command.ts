/** `npm run chaos`: the chaos test at any length. It exits with 1 if a promise was broken, and 2 if it could not run. */
import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError, Option } from "commander";
import { runChaos } from "./chaos.ts";
import { FAULTS, PGLITE_FAULTS } from "./faults.ts";

function whole(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

const program = new Command("npm run chaos --")
  .option("--runs <number>", "how many content runs", whole, 200)
  .option("--seed <number>", "fixes the runs and the faults", whole, randomInt(1_000_000))
  .addOption(new Option("--faults <names...>", "only these faults").choices(Object.keys(FAULTS)))
  .option("--pglite", "one process on the embedded database, under kill -9 alone")
  .option("--no-fence", "use a copy of the build with the fence taken out, which must fail")
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const options = program.opts();
if (options.pglite && options.faults?.some((name) => !PGLITE_FAULTS.includes(name))) {
  program.error(`error: with --pglite, the faults are ${PGLITE_FAULTS.join(" and ")}`);
}

const deferred = [];
let leaving;
function leave(code) {
  leaving ??= (async () => {
    while (deferred.length > 0) await Promise.resolve().then(deferred.pop()).catch(console.error);
    process.exit(code);
  })();
}
function giveUp(error) {
  if (!leaving) console.error(error);
  leave(2);
}
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => leave(2));
process.on("uncaughtException", giveUp);

const began = Date.now();
const say = (line) => console.log(`${String(Math.round((Date.now() - began) / 1000)).padStart(4)} s  ${line}`);
say(`seed ${options.seed}, ${options.runs} runs`);
runChaos({ ...options, say }, (undo) => deferred.push(undo)).then(({ violations, counts }) => {
  if (leaving) return;
  console.log(counts);
  for (const violation of violations) console.log(violation);
  say(violations.length > 0 ? `FAILED: ${violations.length} violations, with seed ${options.seed}` : "passed");
  leave(violations.length > 0 ? 1 : 0);
}, giveUp);
