import { z } from "zod";
import { route } from "../http/route.ts";
import { sendEvents } from "../http/server-sent.ts";
import { sendOnSocket } from "../sockets/one-way.ts";

export const inboxRoute = route({
  method: "get",
  path: "/v1/inbox",
  id: "watchInbox",
  summary: "Websocket or server-sent events: {pending}, at once and whenever an approval opens or closes",
  description: "The count stops at 1,000.",
  needs: "read",
  documents: { replies: { "text/event-stream": { schema: z.string() } } },
  handle(call) {
    async function* counts(signal: AbortSignal) {
      for await (const pending of call.engine.approvals.watch(signal)) yield { pending };
    }
    return call.c.req.header("Upgrade") ? sendOnSocket(call, counts) : sendEvents(call, counts);
  },
});
