import { z } from "zod";
import { time, warningSchema } from "./basics.ts";

const page = z.object({
  id: z.string(),
  title: z.string(),
  text: z.string(),
  format: z.enum(["html", "markdown", "text", "pdf", "docx", "feed"]),
  author: z.string().optional(),
  publishedAt: time.optional(),
  url: z.string().optional(),
  fetchedAt: time,
});

export const sourceSchema = page
  .extend({
    size: z.int().describe("Of the snapshot, in bytes."),
    entries: z.array(page).optional().describe("Of a feed. The feed's id stands for all of them."),
  })
  .meta({ id: "Source" });

export type Source = z.infer<typeof sourceSchema>;

export const findingSchema = z.object({
  claim: z.string(),
  verdict: z.enum(["supported", "partial", "unsupported"]),
  score: z.number(),
  evidence: z.array(z.object({ source: z.int().describe("Its number, from 1."), quote: z.string() })),
  reasons: z.array(z.string()),
  method: z.enum(["lexical", "model"]),
});

export const checkSchema = z
  .object({
    items: z.array(findingSchema),
    method: z.enum(["lexical", "model"]),
    note: z.string(),
    sources: z.array(
      z.object({ number: z.int(), id: z.string().optional(), title: z.string(), url: z.string().optional() }),
    ),
    warnings: z.array(warningSchema),
  })
  .meta({ id: "Check" });

export type Check = z.infer<typeof checkSchema>;

export const measureSchema = z.object({ length: z.int(), limit: z.int(), fits: z.boolean() });

export const styleSchema = z
  .object({ name: z.string(), guide: z.string(), samples: z.array(z.string()), bannedPhrases: z.array(z.string()) })
  .meta({ id: "Style" });

export type Style = z.infer<typeof styleSchema>;

export const promptSchema = z
  .object({ name: z.string(), instructions: z.string(), overridden: z.boolean(), defaultInstructions: z.string() })
  .meta({ id: "Prompt" });
