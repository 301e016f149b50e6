import { useState } from "preact/hooks";
import type { ContentInput, Graph } from "../../client/index.ts";
import { SchemaForm } from "../forms/schema-form.tsx";
import { useDesk } from "../shell/desk.ts";
import { runLink } from "../shell/route.ts";
import { PieceFields } from "../start/piece-fields.tsx";
import { VoiceFields } from "../start/voice-fields.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { Problem } from "../ui/notice.tsx";
import { useAction } from "../ui/use-action.ts";
import { useLoad } from "../ui/use-load.ts";
import { humanise } from "../ui/words.ts";
import type { Watched } from "./use-run.ts";

const CONTENT_STARTS = new Map([
  ["sources", "The beginning"],
  ["outline", "The outline, keeping the sources"],
  ["article", "The article, keeping the outline"],
  ["distribute", "Posts and images, keeping the article"],
]);

export function ForkDialog({ watched, graph, onClose }: { watched: Watched; graph: Graph; onClose(): void }) {
  const { run, handle, log, content } = watched;
  const { galley } = useDesk();
  // A fork's log has no steps from before its start, but has the files that they saved.
  const reached = (step: string) =>
    log.latest(step) || [...log.artifacts.values()].some((saved) => saved.step === step);
  const steps = graph.nodes
    .map(({ step }) => step)
    .filter((step) => reached(step) && (!content || CONTENT_STARTS.has(step)));
  const [step, setStep] = useState(content && steps.includes("article") ? "article" : (steps.at(-1) ?? ""));
  const [changes, setChanges] = useState<Partial<ContentInput>>({});
  const [input, setInput] = useState(run.input);
  const schema = useLoad(
    async () =>
      content ? undefined : (await galley.workflows.list()).find(({ name }) => name === run.workflow)?.inputSchema,
    [],
  ).value;
  const fork = useAction(async () => {
    location.hash = runLink((await handle.fork({ step, input: content ? changes : input })).id);
  });
  const fields = content && {
    input: { ...content, ...changes },
    onChange: (more: Partial<ContentInput>) => setChanges({ ...changes, ...more }),
  };

  return (
    <Dialog title="Fork this run" onClose={onClose}>
      <form class="stack" onSubmit={fork.submit}>
        <Field label="Start again at" hint="A new run keeps what came before this step. This run stays as it is.">
          <select required value={step} onChange={(event) => setStep(event.currentTarget.value)}>
            {steps.map((each) => (
              <option key={each} value={each}>
                {(content && CONTENT_STARTS.get(each)) ?? humanise(each)}
              </option>
            ))}
          </select>
        </Field>
        {fields && <VoiceFields {...fields} />}
        {fields && <PieceFields {...fields} />}
        {schema ? <SchemaForm label="Input" schema={schema} value={input} onChange={setInput} /> : null}
        <Problem error={fork.error} />
        <div class="row end">
          <button type="submit" class="primary" aria-busy={fork.busy}>
            Start the fork
          </button>
        </div>
      </form>
    </Dialog>
  );
}
