import { z } from "zod";
import { queryNumber } from "../../client/wire/basics.ts";
import { Refusal } from "../../engine/index.ts";
import { toProblem } from "../http/problem.ts";
import { route } from "../http/route.ts";
import { acceptSocket, CLOSE } from "./socket.ts";

export const oneRunSocket = route({
  method: "get",
  path: "/v1/runs/{id}/ws",
  id: "watchRun",
  summary: "Websocket: a run's events, one in each message, and then a close with 1000",
  needs: "read",
  query: z.strictObject({ after: queryNumber(0).default(0) }),
  status: 101,
  async handle(call) {
    const { engine, params, query, log } = call;
    await engine.runs.position(params.id);
    return acceptSocket(call, (socket) => {
      async function forward() {
        for await (const event of await engine.runs.watch(params.id, query.after, socket.closed))
          await socket.send(event);
      }
      forward().then(
        () => socket.close(CLOSE.done),
        (error) => socket.close(CLOSE.fault, toProblem(error, log).code),
      );
      const oneWay = new Refusal("invalid_request", "This socket only sends. To send messages, use /v1/ws.");
      return () => socket.send({ type: "error", id: null, error: toProblem(oneWay, log) });
    });
  },
});
