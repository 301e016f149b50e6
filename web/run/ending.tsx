import { useState } from "preact/hooks";
import type { Budget, ContentOutput, Run } from "../../client/index.ts";
import { useDesk } from "../shell/desk.ts";
import { BudgetFields } from "../start/budget-fields.tsx";
import { Notice, Problem, Warnings } from "../ui/notice.tsx";
import { useAction } from "../ui/use-action.ts";
import { nextStep } from "./next-step.ts";
import { stepLabel } from "./stages.ts";
import type { Watched } from "./use-run.ts";

/** How the run ended, if there is anything to say about it. */
export function Ending({ watched }: { watched: Watched }) {
  const { ending } = watched.log;
  if (ending?.type === "run.failed") return <Failure error={ending.data.error} watched={watched} />;
  if (ending?.type === "run.cancelled")
    return (
      <Notice>
        <p>{ending.data.reason}</p>
      </Notice>
    );
  // A content run's output has the wire schema's shape.
  return ending && watched.content ? <Warnings warnings={(ending.data.output as ContentOutput).warnings} /> : null;
}

function Failure({ error, watched }: { error: NonNullable<Run["error"]>; watched: Watched }) {
  const { run, handle, reload } = watched;
  const { may } = useDesk();
  const overBudget = error.code === "budget_exceeded";
  const [budget, setBudget] = useState<Budget>(run.budget ?? {});
  const retry = useAction(() => handle.retry(overBudget ? { budget } : {}).finally(reload));
  return (
    <Notice tone="error" urgent>
      <h2>{error.step ? `The run failed at “${stepLabel(error.step, watched)}”` : "The run failed"}</h2>
      <p>
        {error.message} <code>{error.code}</code>
      </p>
      <p>
        <strong>{nextStep(error.code)}</strong> A retry keeps the finished steps, and does not pay for them again.
      </p>
      {may("write") && (
        <form class="stack tight" onSubmit={retry.submit}>
          {overBudget && <BudgetFields budget={budget} blank="As it was" onChange={setBudget} />}
          <Problem error={retry.error} />
          <div>
            <button type="submit" class="primary" aria-busy={retry.busy}>
              Retry
            </button>
          </div>
        </form>
      )}
    </Notice>
  );
}
