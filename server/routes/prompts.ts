import { z } from "zod";
import { listOf } from "../../client/wire/basics.ts";
import { promptSchema } from "../../client/wire/content.ts";
import { Refusal } from "../../engine/index.ts";
import { PROMPTS } from "../../prompts/index.ts";
import type { ContentServices } from "../../workflows/content/services.ts";
import { boundedText } from "../../workflows/content/text/bounded-text.ts";
import { route } from "../http/route.ts";

function findPrompt(name: string) {
  const prompt = PROMPTS.find((each) => each.name === name);
  if (prompt) return prompt;
  const known = PROMPTS.map((each) => each.name).join(", ");
  throw new Refusal(
    "prompt_not_found",
    `There is no prompt ${JSON.stringify(name.slice(0, 100))}. There is: ${known}.`,
  );
}

async function describe(services: ContentServices, name: string) {
  const { instructions } = findPrompt(name);
  const own = await services.instructions.get(name);
  return { name, instructions: own ?? instructions, overridden: own !== undefined, defaultInstructions: instructions };
}

export const promptRoutes = [
  route({
    method: "get",
    path: "/v1/prompts",
    id: "listPrompts",
    summary: "List the prompts",
    needs: "read",
    reply: listOf(promptSchema),
    handle: async ({ services }) => ({
      items: await Promise.all(PROMPTS.map(({ name }) => describe(services, name))),
      nextCursor: null,
    }),
  }),
  route({
    method: "get",
    path: "/v1/prompts/{name}",
    id: "getPrompt",
    summary: "Get a prompt's instructions",
    needs: "read",
    reply: promptSchema,
    handle: ({ services, params }) => describe(services, params.name),
  }),
  route({
    method: "put",
    path: "/v1/prompts/{name}",
    id: "overridePrompt",
    summary: "Replace a prompt's instructions",
    needs: "manage",
    body: z.strictObject({ instructions: boundedText(20_000) }),
    reply: promptSchema,
    async handle({ services, params, body }) {
      await services.instructions.put(findPrompt(params.name).name, body.instructions);
      return describe(services, params.name);
    },
  }),
  route({
    method: "delete",
    path: "/v1/prompts/{name}",
    id: "resetPrompt",
    summary: "Go back to a prompt's own instructions",
    needs: "manage",
    status: 204,
    handle: async ({ services, params }) => void (await services.instructions.delete(findPrompt(params.name).name)),
  }),
];
