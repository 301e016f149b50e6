import { zodResponseFormat } from "openai/helpers/zod";
import { z } from "zod";
import type { Shape } from "./text-model.ts";

export interface JsonFormat {
  name: string;
  strict: boolean;
  schema: Record<string, unknown>;
}

/** The `json_schema` of a request. Strict where OpenAI's rules allow it: an object with no optional field. */
export function toJsonFormat(shape: Shape<unknown>): JsonFormat {
  const name = shape.name.replace(/[^\w-]/g, "_").slice(0, 64);
  try {
    return { name, strict: true, schema: { ...zodResponseFormat(shape.schema, name).json_schema.schema } };
  } catch {
    return { name, strict: false, schema: z.toJSONSchema(shape.schema, { io: "input", unrepresentable: "any" }) };
  }
}
