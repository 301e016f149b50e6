import { z } from "zod";

/** Something that an editor should know, which did not stop the run. */
export const warningSchema = z.object({ code: z.string(), message: z.string() });

export type Warning = z.infer<typeof warningSchema>;

export const quoteAll = (texts: string[]): string => texts.map((text) => `“${text}”`).join(", ");
