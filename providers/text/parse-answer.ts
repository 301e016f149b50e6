import { isDeepStrictEqual } from "node:util";
import { jsonrepair } from "jsonrepair";
import type { z } from "zod";
import { ProviderError } from "../provider-error.ts";
import { jsonSpans } from "./json-spans.ts";

const MAX_ISSUES = 8;

/** Reads a structured answer. An error's message is written so that it can be sent back to the model. */
export function parseAnswer<Value>(answer: string, schema: z.ZodType<Value>): Value {
  const invalid = (message: string) => new ProviderError("invalid_answer", message, { retryable: true, answer });

  const values = valuesIn(answer);
  if (!values) throw invalid("The JSON is incomplete: a string, array or object is never closed.");

  const results = values.map((value) => schema.safeParse(value));
  const [match, ...others] = results.filter((result) => result.success);
  if (match && others.every(({ data }) => isDeepStrictEqual(data, match.data))) return match.data;
  if (match) throw invalid("The answer holds several JSON values, and must hold one.");

  const issues = results[0]?.error?.issues;
  if (!issues) throw invalid("The answer is not valid JSON.");
  const faults = issues.slice(0, MAX_ISSUES).map(({ path, message }) => `${path.join(".") || "(root)"}: ${message}`);
  if (issues.length > MAX_ISSUES) faults.push(`and ${issues.length - MAX_ISSUES} more`);
  throw invalid(`The JSON does not match the schema: ${faults.join("; ")}.`);
}

/** Longest first, so that an error speaks of the answer and not of a "[1]" in the prose around it. */
function valuesIn(answer: string): unknown[] | undefined {
  const whole = tryParse(() => answer);
  if (whole) return whole;
  const spans = jsonSpans(answer)?.sort((a, b) => b.length - a.length);
  // Repair comes second because it can change sound JSON, such as ["["].
  return spans?.flatMap((span) => tryParse(() => span) ?? tryParse(() => jsonrepair(span)) ?? []);
}

function tryParse(json: () => string): [unknown] | undefined {
  try {
    return [JSON.parse(json())];
  } catch {
    return undefined;
  }
}
