import { streamSSE } from "hono/streaming";
import { z } from "zod";
import { listOf, queryNumber } from "../../client/wire/basics.ts";
import { eventSchema } from "../../client/wire/runs.ts";
import { parseOrRefuse } from "../../engine/index.ts";
import { hasEnded } from "../../storage/records.ts";
import { type Call, route } from "../http/route.ts";
import { whileOpen } from "../http/while-open.ts";

const PAGE = 5000;
/** Proxies close a connection that is silent for long, and a run can wait for days. */
const KEEP_ALIVE_MS = 15_000;

export const eventsRoute = route({
  method: "get",
  path: "/v1/runs/{id}/events",
  id: "listEvents",
  summary: "A run's events after a number, as a list or as server-sent events",
  needs: "read",
  query: z.strictObject({
    after: queryNumber(0).default(0),
    cursor: queryNumber(0).optional(),
    limit: queryNumber(1, PAGE).default(PAGE),
  }),
  reply: listOf(eventSchema),
  documents: { replies: { "text/event-stream": { schema: z.string() } } },
  async handle(call) {
    const { c, engine, params, query } = call;
    const after = query.cursor ?? query.after;
    if (c.req.header("Accept")?.includes("text/event-stream")) return stream(call, params.id, after);
    const found = await engine.runs.events(params.id, after, query.limit + 1);
    const items = found.slice(0, query.limit);
    return { items, nextCursor: found.length > items.length ? String(items.at(-1)?.seq) : null };
  },
});

async function stream(
  { c, engine, stopping, log }: Call<string, unknown, unknown>,
  id: string,
  after: number,
): Promise<Response> {
  const lastSeen = parseOrRefuse(
    queryNumber(0).optional(),
    c.req.header("Last-Event-ID") || undefined,
    "Last-Event-ID",
  );
  const { status, seq } = await engine.runs.position(id);
  // A browser's EventSource reconnects for ever, unless it is answered with 204.
  if (lastSeen !== undefined && lastSeen >= seq && hasEnded(status)) return c.body(null, 204);

  c.header("X-Accel-Buffering", "no");
  return streamSSE(c, async (out) => {
    const left = new AbortController();
    out.onAbort(() => left.abort());
    const keepAlive = setInterval(() => void out.write(":\n\n"), KEEP_ALIVE_MS);
    await whileOpen([left.signal, c.req.raw.signal, stopping], async (signal) => {
      for await (const event of await engine.runs.watch(id, lastSeen ?? after, signal)) {
        await out.writeSSE({ id: String(event.seq), data: JSON.stringify(event) });
      }
    })
      .catch((err) => log.warn({ err, runId: id }, "An event stream ended early"))
      .finally(() => clearInterval(keepAlive));
  });
}
