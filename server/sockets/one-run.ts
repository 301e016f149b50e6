import { z } from "zod";
import { queryNumber } from "../../client/wire/basics.ts";
import { route } from "../http/route.ts";
import { sendOnSocket } from "./one-way.ts";

export const oneRunSocket = route({
  method: "get",
  path: "/v1/runs/{id}/ws",
  id: "watchRun",
  summary: "Websocket: a run's events, one in each message, and then a close with 1000",
  needs: "read",
  query: z.strictObject({ after: queryNumber(0).default(0) }),
  status: 101,
  async handle(call) {
    const { engine, params, query } = call;
    await engine.runs.position(params.id);
    return sendOnSocket(call, (signal) => engine.runs.watch(params.id, query.after, signal));
  },
});
