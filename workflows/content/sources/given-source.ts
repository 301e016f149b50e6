import { z } from "zod";
import { boundedText } from "../text/bounded-text.ts";

export const webAddress = z
  .url({ protocol: /^https?$/, error: "must be an http or https address" })
  .max(2048)
  .refine((url) => !/^[^/]*\/\/[^/?#]*@/.test(url), "must not hold a user name or password, since it is published");

/** One object and not a union, so that a mistake is reported at its field. */
const givenSource = z
  .strictObject({
    url: webAddress,
    text: boundedText(5_000_000),
    title: z.string().max(500),
    id: z.string().max(100).describe("Of a source stored by POST /v1/sources."),
  })
  .partial()
  .refine(
    ({ url, text, title, id }) =>
      id === undefined
        ? text !== undefined || (url !== undefined && title === undefined)
        : (url ?? text ?? title) === undefined,
    "must be {url}, {text, title?, url?} or {id}",
  );

export const givenSources = z.array(givenSource).max(100);

export type GivenSource = z.infer<typeof givenSource>;
