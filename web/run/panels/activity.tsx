import type { RunEvent } from "../../../client/index.ts";
import { humanise } from "../../ui/words.ts";
import { stepLabel } from "../stages.ts";
import type { Watched } from "../use-run.ts";
import { DECISIONS } from "./verdict.tsx";

/** The events that a person would want to read, in words. */
function describe({ type, data }: RunEvent): string | undefined {
  switch (type) {
    case "run.started":
      return "The run started.";
    case "step.progress":
      return data.message;
    case "step.retrying":
      return `Started over. ${data.error?.message ?? `Reason: ${data.reason}.`}`;
    case "step.failed":
      return `Failed${data.recovered ? ", and the run went on" : ""}. ${data.error.message}`;
    case "artifact.saved":
      return `Saved ${data.name}${data.version > 1 ? `, version ${data.version}` : ""}`;
    case "approval.requested":
      return `Asked for a decision: ${humanise(data.kind).toLowerCase()}`;
    case "approval.decided":
      return `${DECISIONS[data.decision]}${data.by ? ` by ${data.by}` : ""}${data.feedback ? `: “${data.feedback}”` : ""}`;
    case "run.completed":
      return "The run completed.";
    case "run.failed":
      return "The run failed.";
    case "run.cancelled":
      return data.reason;
    default:
      return undefined;
  }
}

export function Activity({ watched }: { watched: Watched }) {
  return (
    <ol class="ledger">
      {watched.log.history.map((event) => {
        const line = describe(event);
        const { step } = event.data;
        return (
          line && (
            <li key={event.seq} class="happening">
              <time dateTime={event.at} title={new Date(event.at).toLocaleString()}>
                {new Date(event.at).toLocaleTimeString()}
              </time>
              <span class="hint">{typeof step === "string" && stepLabel(step, watched)}</span>
              <p>{line}</p>
            </li>
          )
        );
      })}
    </ol>
  );
}
