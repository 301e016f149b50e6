/** Readers for metadata whose shape is up to its author: JSON-LD, front matter, feed fields. */

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? { ...value } : {};
}

export function stringIn(value: unknown): string | undefined {
  return (typeof value === "string" && value.trim()) || undefined;
}

/** Takes a name, an object with a `name`, or a list of either. */
export function namesIn(value: unknown): string | undefined {
  const names = [value].flat().flatMap((person) => stringIn(person) ?? stringIn(fieldsOf(person).name) ?? []);
  return [...new Set(names.filter((name) => !/^https?:/.test(name)))].join(", ") || undefined;
}
