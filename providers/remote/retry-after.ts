/** Reads `retry-after-ms`, or `Retry-After` as seconds, a date, or a number that ends in `ms` or `s`. */
export function retryAfterMs(headers: Headers, now = Date.now()): number | undefined {
  const exact = headers.get("retry-after-ms") ?? "";
  if (/^\d+(\.\d+)?$/.test(exact)) return Math.ceil(Number(exact));

  const value = headers.get("retry-after") ?? "";
  const amount = /^(\d+(?:\.\d+)?) ?(ms|s)?$/.exec(value);
  if (amount) return Math.ceil(Number(amount[1]) * (amount[2] === "ms" ? 1 : 1000));

  // Date.parse finds a date in nearly anything, "-5" included.
  const date = /\d\d:\d\d/.test(value) ? Date.parse(value) : Number.NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, date - now);
}
