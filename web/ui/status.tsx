import type { Run } from "../../client/index.ts";
import { humanise } from "./words.ts";

export function Status({ status }: { status: Run["status"] }) {
  return <span class={`status ${status}`}>{humanise(status)}</span>;
}
