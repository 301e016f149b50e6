import { z } from "zod";
import type { Approval as WireApproval } from "../client/wire/approvals.ts";
import type { Run as WireRun } from "../client/wire/runs.ts";
import type { Approval, Run } from "../engine/index.ts";

export const runToWire = ({ labels, ...run }: Run): WireRun => ({
  ...run,
  writer: labels.writer,
  forkedFrom: labels.forkedFrom,
});

export const approvalToWire = ({ activation: _, decision, ...approval }: Approval): WireApproval => ({
  ...approval,
  decision: decision?.decision ?? null,
  editedValue: decision?.decision === "edit" ? decision.value : null,
  feedback: decision?.feedback ?? null,
});

export const schemaToWire = (schema: z.ZodType) => z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
