/**
 * What goes wrong. A fault is given the cluster just before a batch of runs starts, waits until they give it something
 * to hit, and puts right what it broke. `again` is true from its second turn, when it may take longer.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { unavailable } from "../cluster/bucket.ts";

const isArticle = ({ kind }) => kind === "article";

/** Lets a call go on at once. Its result is stored a moment later, while its step still has an artifact to save. */
async function atWork({ model, random }) {
  const kind = random.pick(["outline", "article", "judge"]);
  const call = await model.catch((record) => record.kind === kind);
  call.finish();
  return call;
}

async function kill(cluster) {
  const { model, fleet, random } = cluster;
  const held = await model.catch(isArticle);
  held.begin();
  await sleep(random.between(0, 600));
  await fleet.killAndReplace(held.record.server);
  held.leave();
}

/** Between a call's end and its step's end, which is where a result can be stored and not yet used. */
async function killAfterAnswer(cluster) {
  const { record, closed } = await atWork(cluster);
  await closed;
  await sleep(cluster.random.between(0, 60));
  await cluster.fleet.killAndReplace(record.server);
}

/** The server wakes to a finished answer while its successor is still writing, so only the fence keeps it out. */
async function freeze({ model, fleet, random, freezes }) {
  const stale = await model.catch(isArticle);
  const { server, purpose } = stale.record;
  stale.begin();
  await sleep(random.between(0, 300));
  const next = model.catch((record) => record.purpose === purpose && record.server !== server);
  const from = Date.now();
  fleet.servers[server].freeze();
  const successor = await next;
  successor.begin();
  stale.finish();
  await sleep(500);
  fleet.servers[server].thaw();
  freezes.push({ server, from, to: Date.now() });
  await fetch(`${fleet.servers[server].url}/ready`).catch(() => {});
  await sleep(1000);
  successor.finish();
}

async function restartPostgres(cluster, again) {
  const { postgres, balancer, random } = cluster;
  await atWork(cluster);
  await postgres.stop(random.pick(["fast", "immediate"]));
  const asked = balancer.request("GET", "/v1/approvals").catch(() => {});
  // The longer absence outlasts every lease.
  await sleep(again ? random.pick([1000, 12_000]) : 1000);
  await postgres.start();
  await asked;
}

async function cutConnections(cluster) {
  const { lines, balancer, random } = cluster;
  await atWork(cluster);
  for (let cuts = 0; cuts < 6; cuts++) {
    for (const line of lines) line.cut();
    balancer.cutWatchers();
    await sleep(random.between(50, 500));
  }
}

/** A step that has to start again gets no further than reading, so the upload may never come. */
const untilUpload = (bucket) => Promise.race([bucket.nextUpload(), sleep(10_000, undefined, { ref: false })]);

async function failStore(cluster, again) {
  const { model, bucket, random } = cluster;
  const call = await model.catch(isArticle);
  const ways = [unavailable, (response) => response.destroy()];
  bucket.disturb(random.pick(ways));
  call.finish();
  await untilUpload(bucket);
  // The longer absence uses up a step's attempts.
  await sleep(again ? random.pick([2000, 18_000]) : 2000);
  bucket.mend();
}

async function stallStore({ model, bucket, random }, again) {
  const call = await model.catch(isArticle);
  const pause = random.between(1500, 3000);
  let forgotten = !again;
  bucket.disturb(() => {
    if (forgotten) return sleep(pause);
    forgotten = true;
    return new Promise(() => {});
  });
  call.finish();
  await untilUpload(bucket);
  await sleep(pause);
  bucket.mend();
}

/** Spoils calls of different purposes, so that no step runs out of attempts by this alone. */
function spoil({ model }, ways) {
  const spoiled = new Set();
  const isFresh = ({ purpose }) => !spoiled.has(purpose) && spoiled.add(purpose);
  return Promise.all(ways.map(async (way) => way(await model.catch(isFresh))));
}

const failModel = (cluster) =>
  spoil(
    cluster,
    [
      (call) => call.fail(500),
      (call) => call.fail(429, undefined, { "Retry-After": "1" }),
      (call) => {
        call.begin();
        call.hangUp();
      },
    ].map((way) => (call) => {
      way(call);
      call.leave();
    }),
  );

function stallModel(cluster, again) {
  const pause = cluster.random.between(2000, 5000);
  const resume = (call) => {
    call.begin();
    setTimeout(call.finish, pause);
  };
  // An image is waited for much longer than text, so only text falls silent for good.
  const fallSilent = (call) => (call.kind === "draw" ? resume(call) : call.begin());
  return spoil(cluster, [resume, resume, again ? fallSilent : resume]);
}

export const FAULTS = {
  kill,
  "kill-after-answer": killAfterAnswer,
  freeze,
  "restart-postgres": restartPostgres,
  "cut-connections": cutConnections,
  "fail-store": failStore,
  "stall-store": stallStore,
  "fail-model": failModel,
  "stall-model": stallModel,
};

/** The others need a database server, a bucket or a second process. */
export const PGLITE_FAULTS = ["kill", "kill-after-answer"];
