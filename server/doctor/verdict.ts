import type { Finding } from "../../client/cli/host.ts";

export type Verdict = Omit<Finding, "name">;

const verdict =
  (status: Verdict["status"]) =>
  (detail: string): Verdict => ({ status, detail });

export const ok = verdict("ok");
export const off = verdict("off");
export const unsure = verdict("unsure");
export const fault = verdict("fault");
