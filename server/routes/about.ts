import { aboutSchema } from "../../client/wire/about.ts";
import { channels } from "../../workflows/content/channels/index.ts";
import { writerOf } from "../../workflows/content/services.ts";
import { permissionsOf } from "../http/access.ts";
import { route } from "../http/route.ts";
import { packageVersion } from "../version.ts";

export const aboutRoute = route({
  method: "get",
  path: "/v1/about",
  id: "about",
  summary: "What this server is set up with, and what the caller may do",
  needs: "read",
  reply: aboutSchema,
  handle: ({ services, caller }) => ({
    version: packageVersion(),
    writer: writerOf(services),
    illustrator: services.illustrator?.name ?? "cover",
    search: services.search?.name ?? null,
    channels: Object.entries(channels).map(([name, { label, limit, unit }]) => ({ name, label, limit, unit })),
    caller: { ...caller, may: permissionsOf(caller) },
  }),
});
