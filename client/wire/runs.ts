import { z } from "zod";
import { time } from "./basics.ts";

export const runStatus = z.enum(["running", "waiting", "completed", "failed", "cancelled"]);

export const budgetSchema = z
  .strictObject({ tokens: z.int().min(0), images: z.int().min(0), usd: z.number().min(0) })
  .partial();

export const runSchema = z
  .object({
    id: z.string(),
    workflow: z.string(),
    status: runStatus,
    writer: z.string().optional().describe('Of a content run: the model\'s name, or "digest".'),
    input: z.unknown(),
    output: z.unknown(),
    error: z.object({ code: z.string(), message: z.string(), step: z.string().optional() }).nullable(),
    usage: z.object({
      inputTokens: z.int(),
      outputTokens: z.int(),
      tokens: z.int(),
      images: z.int(),
      searches: z.int(),
      usd: z.number().nullable().describe("Null when a price is unknown."),
    }),
    budget: budgetSchema.nullable(),
    seq: z.int().describe("The number of its newest event."),
    createdAt: time,
    updatedAt: time,
  })
  .meta({ id: "Run" });

export type Run = z.infer<typeof runSchema>;

export const eventSchema = z
  .object({
    runId: z.string(),
    seq: z.int(),
    type: z.enum([
      "run.started",
      "step.started",
      "step.progress",
      "step.retrying",
      "step.completed",
      "step.failed",
      "text.delta",
      "artifact.saved",
      "approval.requested",
      "approval.decided",
      "usage.recorded",
      "run.completed",
      "run.failed",
      "run.cancelled",
    ]),
    at: time,
    data: z.record(z.string(), z.unknown()),
  })
  .meta({ id: "Event" });

export type RunEvent = z.infer<typeof eventSchema>;

export const artifactSchema = z
  .object({ name: z.string(), contentType: z.string(), size: z.int(), version: z.int(), createdAt: time })
  .meta({ id: "Artifact" });

export type Artifact = z.infer<typeof artifactSchema>;

export const workflowSchema = z
  .object({ name: z.string(), description: z.string().optional(), inputSchema: z.unknown().describe("JSON Schema.") })
  .meta({ id: "Workflow" });
