import { z } from "zod";
import { checkSchema, measureSchema } from "../../client/wire/content.ts";
import { CHANNEL_NAMES, measurePost } from "../../workflows/content/channels/index.ts";
import { checkRequest, checkText } from "../../workflows/content/claims/check-text.ts";
import { route } from "../http/route.ts";

export const checkRoutes = [
  route({
    method: "post",
    path: "/v1/checks",
    id: "checkClaims",
    summary: "Check claims against sources",
    needs: "write",
    body: checkRequest,
    reply: checkSchema,
    handle: ({ c, services, body }) => checkText(services, body, c.req.raw.signal),
  }),
  route({
    method: "post",
    path: "/v1/posts/measure",
    id: "measurePost",
    summary: "Count a post as its network does",
    needs: "read",
    body: z.strictObject({ channel: z.enum(CHANNEL_NAMES), text: z.string().max(100_000) }),
    reply: measureSchema,
    handle: ({ body }) => measurePost(body.channel, body.text),
  }),
];
