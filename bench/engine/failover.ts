/** From SIGKILL of the server that runs a step to a watcher on another server seeing the step start again. */
import { figureOf, now } from "./figures.ts";
import type { Plan } from "./plan.ts";
import { type Place, withPlace } from "./postgres.ts";
import { startRun, watch, withServer } from "./server/client.ts";

const timeOne = (place: Place) =>
  withServer(place, {}, async (victim) => {
    // Started while the victim is alone, so that it has the step.
    const id = await startRun(victim, "hang");
    return withServer(place, {}, async (survivor) => {
      let startedAt = Number.NaN;
      const { ended } = await watch(survivor, id, ({ type, data }) => {
        if (type === "step.started" && data.attempt === 2) startedAt = now();
      });
      const killedAt = now();
      await victim.kill();
      await ended;
      return (startedAt - killedAt) / 1000;
    });
  });

export async function failover(postgres: string, { failovers }: Plan) {
  const seconds = [];
  while (seconds.length < failovers) seconds.push(await withPlace(postgres, timeOne));
  return { seconds: figureOf(seconds) };
}
