import { expect, test } from "vitest";
import { retryAfterMs } from "../../../providers/remote/retry-after.ts";

test.each<[Record<string, string>, number | undefined]>([
  [{ "retry-after": "3" }, 3000],
  [{ "retry-after": "0.5" }, 500],
  [{ "retry-after": "250ms" }, 250],
  [{ "retry-after": "3", "retry-after-ms": "2400" }, 2400],
  [{ "retry-after": "Wed, 01 Jan 2025 00:00:30 GMT" }, 30_000],
  [{ "retry-after": "Tue, 31 Dec 2024 23:00:00 GMT" }, 0],
  [{ "retry-after": "-5" }, undefined],
  [{ "retry-after": "soon" }, undefined],
  [{}, undefined],
])("the headers %o ask for a wait of %s ms", (headers, wait) => {
  expect(retryAfterMs(new Headers(headers), Date.UTC(2025, 0, 1))).toBe(wait);
});
