import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { seededRandom } from "../../providers/cover/seeded-random.ts";
import { startBucket } from "../cluster/bucket.ts";
import { startDatabaseLine } from "../cluster/database-line.ts";
import { audit, repeatedCalls, storedCalls } from "./audit.ts";
import { createBalancer } from "./balancer.ts";
import { attend } from "./editor.ts";
import { FAULTS, PGLITE_FAULTS } from "./faults.ts";
import { startFleet } from "./fleet.ts";
import { startModel } from "./model.ts";
import { planRun } from "./plans.ts";
import { startPostgres } from "./postgres-server.ts";
import { buildWithoutFence } from "./unfenced-build.ts";

const SERVERS = 3;
const BATCH = 5;
/** Only ends a test that would otherwise hang: no fault keeps every run still for nearly this long. */
const STUCK_MS = 150_000;

/**
 * Starts `runs` content runs in batches, with a fault for each batch, and audits them all once they have ended.
 * The seed fixes the runs, the order of the faults and their lengths. It cannot fix how the processes interleave.
 */
export async function runChaos(options, defer) {
  const { seed, runs, pglite = false, faults = pglite ? PGLITE_FAULTS : Object.keys(FAULTS), say = () => {} } = options;
  if (runs < faults.length) throw new Error(`${faults.length} faults need at least as many runs.`);
  const random = (purpose) => seededRandom(`${seed} ${purpose}`);
  const plans = Array.from({ length: runs }, (_, index) => planRun(index + 1, random(`run ${index}`)));
  const violations = [];
  const cluster = await assemble({ ...options, plans, violations, random: random("balancer") }, defer);
  const schedule = scheduleOf(faults, Math.max(faults.length, Math.ceil(runs / BATCH)), random("schedule"));
  const stories = [];

  async function play() {
    const endings = [];
    for (const [round, name] of schedule.entries()) {
      say(`${round + 1}/${schedule.length} ${name}`);
      const fault = FAULTS[name]({ ...cluster, random: random(`round ${round}`) }, schedule.indexOf(name) < round);
      for (const plan of plans.filter((_, index) => index % schedule.length === round)) {
        const { story, ended } = attend(plan, cluster.balancer);
        stories.push(story);
        endings.push(ended.catch((error) => violations.push(`ending: ${plan.name}: ${error.message}`)));
      }
      await fault;
    }
    await Promise.all(endings);
  }

  if ((await Promise.race([play(), stuck(stories, cluster.signal)])) === "stuck") {
    // The servers may be in no state to be asked, so this goes by what the watchers have.
    const unfinished = stories
      .map(({ plan, watched }) => ({ name: plan.name, last: watched.websocket.at(-1) }))
      .filter(({ last }) => !["run.completed", "run.cancelled"].includes(last?.type))
      .map(({ name, last }) => `ending: ${name}: it stopped at ${JSON.stringify(last)}`);
    const still = `ending: no watcher had an event for ${STUCK_MS / 1000} s`;
    return { violations: [...violations, still, ...unfinished], records: [], counts: {} };
  }
  const records = [];
  for (const story of stories) if (story.id) records.push(await readBack(story, cluster));
  violations.push(...records.flatMap(audit));
  const made = (await listAll("/v1/runs", cluster.balancer)).length;
  if (made !== runs) violations.push(`ending: ${runs} runs were asked for, and there are ${made}`);
  return { violations, records, counts: count(records, schedule, cluster) };
}

async function assemble({ pglite, fence = true, plans, violations, random }, defer) {
  const cwd = await mkdtemp(join(tmpdir(), "galley-chaos-"));
  defer(() => rm(cwd, { recursive: true, force: true }));
  const root = fence ? undefined : await buildWithoutFence(defer);
  const model = await startModel(plans, defer);
  const postgres = pglite ? undefined : await startPostgres(defer);
  const bucket = pglite ? undefined : await startBucket(defer);
  const lines = [];
  while (postgres && lines.length < SERVERS) lines.push(await startDatabaseLine(postgres.url, defer));
  const envs = (pglite ? [{}] : lines.map(({ url }) => ({ DATABASE_URL: url, ...bucket.env }))).map((env, server) => ({
    ...env,
    ...model.envFor(server),
    MODEL_STALL_SECONDS: "40",
  }));
  const fleet = await startFleet({ envs, cwd, root, violations }, defer);
  const over = new AbortController();
  defer(() => over.abort());
  const { signal } = over;
  const balancer = createBalancer({ fleet, random, violations, signal });
  return { model, postgres, bucket, lines, fleet, balancer, signal, freezes: [] };
}

/** Every fault has its turn, in a shuffled order, before any has another. */
function scheduleOf(faults, rounds, random) {
  const schedule = [];
  while (schedule.length < rounds) {
    const drawn = faults.map((name) => ({ name, lot: random.between(0, 1) }));
    schedule.push(...drawn.sort((a, b) => a.lot - b.lot).map(({ name }) => name));
  }
  return schedule.slice(0, rounds);
}

async function stuck(stories, signal) {
  const progress = () =>
    stories.reduce((sum, { watched }) => sum + watched.websocket.length + watched.stream.length, 0);
  let [seen, since] = [progress(), Date.now()];
  while (!signal.aborted && Date.now() - since < STUCK_MS) {
    await sleep(1000, undefined, { ref: false });
    if (progress() > seen) [seen, since] = [progress(), Date.now()];
  }
  return "stuck";
}

async function listAll(path, balancer) {
  const items = [];
  for (let query = ""; query !== undefined; ) {
    const { status, body } = await balancer.request("GET", path + query);
    if (status !== 200) throw new Error(`${path} was answered with ${status}: ${JSON.stringify(body)}`);
    items.push(...body.items);
    query = body.nextCursor ? `?cursor=${encodeURIComponent(body.nextCursor)}` : undefined;
  }
  return items;
}

async function readBack(story, { balancer, model, freezes }) {
  const path = `/v1/runs/${story.id}`;
  const [{ body: run }, log] = await Promise.all([balancer.request("GET", path), listAll(`${path}/events`, balancer)]);
  const files = await Promise.all(
    log
      .filter(({ type }) => type === "artifact.saved")
      .map(({ data }) => balancer.request("GET", `${path}/artifacts/${data.name}?version=${data.version}`)),
  );
  return { ...story, run, log, files, freezes, calls: model.calls.filter((call) => call.run === story.plan.name) };
}

/** What the faults did, so that a quiet run cannot pass for a hard one. */
function count(records, schedule, { model, balancer }) {
  const events = records.flatMap(({ log }) => log);
  const tally = (names) => Object.fromEntries([...new Set(names)].map((a) => [a, names.filter((b) => a === b).length]));
  const of = (wanted) => events.filter(({ type }) => type === wanted).map(({ data }) => data);
  const isReadBack = ({ log }, stored) => {
    const own = log.filter(({ data }) => data.activation === stored.activation).map(({ type }) => type);
    return own.lastIndexOf("step.retrying") > own.lastIndexOf("usage.recorded");
  };
  return {
    faults: tally(schedule),
    runs: tally(records.map(({ run }) => run.status)),
    runsRetried: tally(of("run.failed").map(({ error }) => error.code)),
    stepsRetried: tally(of("step.retrying").map(({ reason, error }) => error?.code ?? reason)),
    events: events.length,
    approvals: of("approval.decided").length,
    artifacts: of("artifact.saved").length,
    modelCalls: model.calls.length,
    resultsStored: records.flatMap(storedCalls).length,
    resultsReadBack: records.flatMap((record) => storedCalls(record).filter((call) => isReadBack(record, call))).length,
    callsOnWaking: records.flatMap(repeatedCalls).filter(({ stale }) => stale).length,
    ...balancer.counts,
  };
}
