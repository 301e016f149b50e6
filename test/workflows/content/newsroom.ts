import { afterAll, beforeEach } from "vitest";
import { startGalley } from "../../support/galley.ts";
import { DAM, FISH, startStudio } from "../../support/studio.ts";

/** A server with a model for one test file. `start` makes an article from two sources and nothing else, unless told. */
export async function newsroom(env = {}) {
  const studio = await startStudio();
  const galley = await startGalley({ ...studio.env, ...env });
  beforeEach(studio.reset);
  afterAll(() => Promise.all([galley.stop(), studio.stop()]));
  const start = (input = {}) =>
    galley.client.runs.start({
      topic: "The Kessel dam",
      sources: [DAM, FISH],
      images: 0,
      channels: [],
      review: [],
      ...input,
    });
  const finish = async (input = {}) => {
    const run = await start(input);
    return { run, ...(await run.ended()) };
  };
  return { ...galley, studio, start, finish };
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export const namesOf = async (run) => (await run.artifacts()).map(({ name }) => name);

export const itemsOf = async (run, name) => JSON.parse(await run.text(name)).items;
