import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { Refusal } from "../../engine/index.ts";
import { route } from "../http/route.ts";

const READY_MS = 3000;

const ok = z.object({ status: z.literal("ok") });

export const healthRoutes = [
  route({
    method: "get",
    path: "/health",
    id: "health",
    summary: "The process is alive",
    needs: "nothing",
    reply: ok,
    handle: () => ({ status: "ok" }) as const,
  }),
  route({
    method: "get",
    path: "/ready",
    id: "ready",
    summary: "The database and the object store answer",
    needs: "nothing",
    reply: ok,
    async handle({ storage, stopping, log }) {
      if (stopping.aborted) throw new Refusal("shutting_down", "The server is stopping.");
      const checks = Object.entries({ database: storage.check(), "object store": storage.objects.check() });
      const late = sleep(READY_MS, undefined, { ref: false }).then(() =>
        Promise.reject(new Error("No answer in time")),
      );
      await Promise.all(
        checks.map(([name, check]) =>
          Promise.race([check, late]).catch((err) => {
            log.warn({ err }, `The ${name} is not ready`);
            throw new Refusal("not_ready", `The ${name} does not answer. The server's log has the cause.`);
          }),
        ),
      );
      return { status: "ok" } as const;
    },
  }),
];
