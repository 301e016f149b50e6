import { useState } from "preact/hooks";
import type { Workflow } from "../../client/index.ts";
import { blankOf, isRecord } from "../forms/schema.ts";
import { SchemaForm } from "../forms/schema-form.tsx";
import { useDesk } from "../shell/desk.ts";
import { runLink } from "../shell/route.ts";
import { Problem } from "../ui/notice.tsx";
import { useAction } from "../ui/use-action.ts";

/** Starts any workflow, from the schema of its input. */
export function WorkflowForm({ workflow: { name, description, inputSchema } }: { workflow: Workflow }) {
  const { galley } = useDesk();
  const schema = isRecord(inputSchema) ? inputSchema : {};
  const [input, setInput] = useState(() => blankOf(schema));
  const start = useAction(async () => {
    location.hash = runLink((await galley.workflows.start(name, input)).id);
  });
  return (
    <form class="stack" onSubmit={start.submit}>
      {description && <p class="lede">{description}</p>}
      {schema.type !== "null" && <SchemaForm label="Input" schema={schema} value={input} onChange={setInput} />}
      <Problem error={start.error} />
      <div class="row end">
        <button type="submit" class="primary large" aria-busy={start.busy}>
          Start the run
        </button>
      </div>
    </form>
  );
}
