import { z } from "zod";

export const time = z.iso.datetime();

/** RFC 9457. */
export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe("Stable, for programs."),
    detail: z.string().describe("The cause, and the field at fault."),
  })
  .meta({ id: "Problem" });

export type Problem = z.infer<typeof problemSchema>;

export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });

export interface List<Item> {
  items: Item[];
  nextCursor: string | null;
}

/** A whole number in a query string. */
export const queryNumber = (least: number, most = 2_147_483_647) =>
  z.preprocess(
    (text) => (typeof text === "string" && /^-?\d+$/.test(text) ? Number(text) : text),
    z.int(`must be a whole number from ${least} to ${most}`).min(least).max(most),
  );

export const pageQuery = { limit: queryNumber(1, 200).default(50), cursor: z.string().max(200).optional() };

export const warningSchema = z.object({ code: z.string(), message: z.string() });
