/** A string, a comment or a bracket. An open string runs to the end. An apostrophe opens one only where a value can. */
const TOKEN = /"(?:[^"\\]|\\.)*"?|'(?<=[{[,:]\s*')(?:[^'\\]|\\.)*'?|(?<!:)\/\/[^\n]*|\/\*.*?\*\/|[{}[\]]/gs;

/**
 * Finds the outermost objects and arrays among prose and code fences, or undefined if one is left open. This has to
 * come before any repair, which would close a truncated value and so pass half an answer for a whole one.
 */
export function jsonSpans(text: string): string[] | undefined {
  const spans: string[] = [];
  let rest = text;
  for (let start = rest.search(/[{[]/); start >= 0; start = rest.search(/[{[]/)) {
    rest = rest.slice(start);
    const length = closedLength(rest);
    if (length === undefined) return undefined;
    spans.push(rest.slice(0, length));
    rest = rest.slice(length);
  }
  return spans;
}

function closedLength(text: string): number | undefined {
  const awaited: string[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "{") awaited.push("}");
    else if (token === "[") awaited.push("]");
    else if (token === "}" || token === "]") {
      if (awaited.pop() !== token) return undefined;
      if (awaited.length === 0) return index + 1;
    }
  }
  return undefined;
}
