import { z } from "zod";
import { Refusal } from "../../engine/index.ts";
import { contentInput } from "../../workflows/content/input.ts";
import { route } from "../http/route.ts";
import { whileOpen } from "../http/while-open.ts";
import { startRun } from "./runs.ts";

/** The input of the two simple interfaces, which never wait for a person. */
export const basicInput = contentInput.pick({ topic: true, research: true });

export const basicRoute = route({
  method: "post",
  path: "/basic",
  id: "runBasic",
  summary: "Run with no review, and answer when the run has completed",
  needs: "write",
  body: basicInput,
  status: 201,
  reply: z.literal("workflow complete"),
  async handle({ c, engine, body, stopping }) {
    const { id } = await startRun(c, engine, "content", { ...body, review: [] });
    await whileOpen([c.req.raw.signal, stopping], async (signal) => {
      for await (const _ of await engine.runs.watch(id, 0, signal));
    });
    const { status, error } = await engine.runs.get(id);
    if (status === "completed") return "workflow complete" as const;
    if (status === "failed") throw new Refusal("run_failed", `Run ${id} failed (${error?.code}). ${error?.message}`);
    if (status === "cancelled") throw new Refusal("run_cancelled", `Run ${id} was cancelled.`);
    throw new Refusal("shutting_down", `The server is stopping. Run ${id} will go on: see /v1/runs/${id}.`);
  },
});
