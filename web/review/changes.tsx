import { useState } from "preact/hooks";
import { withoutFrontMatter } from "../markdown/parse.ts";
import { useDesk } from "../shell/desk.ts";
import { Field } from "../ui/field.tsx";
import { Problem } from "../ui/notice.tsx";
import { useLoad } from "../ui/use-load.ts";
import { Difference } from "./difference.tsx";

export function UnsentChanges({ before, after }: { before: string; after: string }) {
  return (
    <div class="sheet stack">
      <p class="hint">Your unsent edits, against the text that you were given.</p>
      <Difference before={before} after={after} />
    </div>
  );
}

/** Any two stored versions of an artifact: at first, the newest and the one before it. */
export function VersionChanges({ runId, artifact, newest }: { runId: string; artifact: string; newest: number }) {
  const { galley } = useDesk();
  const [from, setFrom] = useState(newest - 1);
  const [to, setTo] = useState(newest);
  const read = (version: number) => galley.run(runId).text(artifact, version).then(withoutFrontMatter);
  const texts = useLoad(() => Promise.all([read(from), read(to)]), [from, to]);
  const picker = (label: string, value: number, choose: (version: number) => void) => (
    <Field label={label}>
      <select value={value} onChange={(event) => choose(Number(event.currentTarget.value))}>
        {Array.from({ length: newest }, (_, at) => (
          <option key={at} value={at + 1}>
            Version {at + 1}
          </option>
        ))}
      </select>
    </Field>
  );
  return (
    <div class="sheet stack">
      <div class="row versions">
        {picker("From", from, setFrom)}
        {picker("To", to, setTo)}
      </div>
      <Problem error={texts.error} />
      {texts.value && <Difference before={texts.value[0]} after={texts.value[1]} />}
    </div>
  );
}
