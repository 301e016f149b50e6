import { StepError } from "./errors.ts";

/** Throws on a value that JSON cannot hold, for which another attempt would do no better. `what` names the value. */
export function toJson(value: object, what: string): string {
  try {
    return JSON.stringify(value);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    throw new StepError("invalid_value", `${what} cannot be stored as JSON (${reason}).`, { cause });
  }
}

/** A copy as it will be read back. Values are copied before a commit, so that none can fail one. */
export const asStored = <Value>(value: Value, what: string): Value => JSON.parse(toJson({ value }, what)).value;

/** A copy of a value that came from JSON. It shares the strings, which makes it far cheaper than parsing again. */
export function copyOf<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  // Each branch rebuilds the shape that it was given.
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)])) as Value;
}
