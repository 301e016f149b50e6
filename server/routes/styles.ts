import { listOf } from "../../client/wire/basics.ts";
import { styleSchema } from "../../client/wire/content.ts";
import { parseOrRefuse, Refusal } from "../../engine/index.ts";
import { houseStyle, styleName } from "../../workflows/content/style.ts";
import { route } from "../http/route.ts";

const noStyle = (name: string) =>
  new Refusal("style_not_found", `There is no house style ${JSON.stringify(name.slice(0, 100))}.`);

export const styleRoutes = [
  route({
    method: "get",
    path: "/v1/styles",
    id: "listStyles",
    summary: "List the house styles",
    needs: "read",
    reply: listOf(styleSchema),
    handle: async ({ services }) => ({ items: await services.styles.list(), nextCursor: null }),
  }),
  route({
    method: "get",
    path: "/v1/styles/{name}",
    id: "getStyle",
    summary: "Get a house style",
    needs: "read",
    reply: styleSchema,
    handle: async ({ services, params }) =>
      (await services.styles.get(params.name)) ?? Promise.reject(noStyle(params.name)),
  }),
  route({
    method: "put",
    path: "/v1/styles/{name}",
    id: "putStyle",
    summary: "Store a house style",
    needs: "manage",
    body: houseStyle.extend({
      name: styleName.optional().describe("Ignored, so that a style can be put back as it was read."),
    }),
    reply: styleSchema,
    async handle({ services, params, body }) {
      const style = { ...body, name: parseOrRefuse(styleName, params.name, "name") };
      await services.styles.put(style.name, style);
      return style;
    },
  }),
  route({
    method: "delete",
    path: "/v1/styles/{name}",
    id: "deleteStyle",
    summary: "Delete a house style",
    needs: "manage",
    status: 204,
    handle: async ({ services, params }) =>
      (await services.styles.delete(params.name)) ? undefined : Promise.reject(noStyle(params.name)),
  }),
];
