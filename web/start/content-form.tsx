import { useEffect, useRef, useState } from "preact/hooks";
import type { ContentInput } from "../../client/index.ts";
import { useDesk } from "../shell/desk.ts";
import { runLink } from "../shell/route.ts";
import { Field } from "../ui/field.tsx";
import { Problem } from "../ui/notice.tsx";
import { useAction } from "../ui/use-action.ts";
import { useLoad } from "../ui/use-load.ts";
import { useStored } from "../ui/use-stored.ts";
import { BudgetFields } from "./budget-fields.tsx";
import { ConnectModel } from "./connect-model.tsx";
import { example } from "./example.ts";
import { PieceFields } from "./piece-fields.tsx";
import { PasteDialog, SourceFields } from "./source-fields.tsx";
import { useDrop } from "./use-drop.ts";
import { type ChosenSource, useSources } from "./use-sources.ts";
import { VoiceFields } from "./voice-fields.tsx";

type Choices = Omit<ContentInput, "sources">;

const FIRST: Choices = { topic: "", channels: ["linkedin"], images: 1, review: ["article"] };

/** The form survives a reload. After a run has started, its choices stay for the next, and its topic and sources go. */
export function ContentForm({ withExample }: { withExample: boolean }) {
  const { galley, about } = useDesk();
  const [input, setInput] = useStored("start.choices", FIRST);
  const [chosen, setChosen] = useStored<ChosenSource[]>("start.sources", []);
  const onChange = (changes: Partial<Choices>) => setInput({ ...input, ...changes });
  const sources = useSources(chosen, setChosen);
  const dragging = useDrop(sources);
  const [address, setAddress] = useState("");
  const [pasting, setPasting] = useState(false);
  const styles = useLoad(() => galley.styles.list(), []).value ?? [];

  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    form.current?.querySelector("textarea")?.focus();
    if (!withExample) return;
    const { topic, sources } = example();
    onChange({ topic });
    setChosen(sources);
    location.replace("#/new");
  }, [withExample]);

  const research = Boolean(about.search && input.research);
  const style = styles.find(({ name }) => name === input.style)?.name;
  const hasBudget = Object.values(input.budget ?? {}).some((limit) => limit !== undefined);
  const hasVoice = Boolean(style ?? input.audience ?? input.tone ?? input.language ?? input.words);
  const start = useAction(async () => {
    if (sources.busy) throw new Error("A source is still being read. Start the run once it is in the list.");
    const typed = address.match(/\S+/g)?.map((url) => ({ url: url.includes("://") ? url : `https://${url}` })) ?? [];
    const { id } = await galley.runs.start({
      ...input,
      research,
      style,
      budget: hasBudget ? input.budget : undefined,
      sources: [...chosen.map(({ given }) => given), ...typed],
    });
    onChange({ topic: "" });
    setChosen([]);
    location.hash = runLink(id);
  });
  const unsourced =
    about.writer === "digest"
      ? "With no sources, you get a writing brief."
      : "With no sources, nothing is cited or checked.";

  return (
    <>
      <form ref={form} class={dragging ? "stack roomy dragging" : "stack roomy"} onSubmit={start.submit}>
        <Field label="Topic">
          <textarea
            class="topic"
            rows={2}
            required
            maxLength={2000}
            dir="auto"
            placeholder="What should the article be about?"
            value={input.topic}
            onInput={(event) => onChange({ topic: event.currentTarget.value })}
          />
        </Field>
        <div class="stack tight">
          <SourceFields sources={sources} address={address} setAddress={setAddress} onPaste={() => setPasting(true)} />
          {about.search ? (
            <label class="tick">
              <input type="checkbox" checked={research} onChange={() => onChange({ research: !research })} />
              Search the web for more
            </label>
          ) : (
            <p class="hint">
              To search the web too, set <code>TAVILY_SEARCH_API_KEY</code> or <code>SEARXNG_URL</code> on the server.
            </p>
          )}
        </div>
        <PieceFields input={input} onChange={onChange} />
        <div class="folds">
          <details>
            <summary>Style and length {hasVoice && <span class="set">Set</span>}</summary>
            <div class="stack">
              {styles.length > 0 && (
                <Field label="House style">
                  <select
                    value={style ?? ""}
                    onChange={(event) => onChange({ style: event.currentTarget.value || undefined })}
                  >
                    <option value="">None</option>
                    {styles.map(({ name }) => (
                      <option key={name}>{name}</option>
                    ))}
                  </select>
                </Field>
              )}
              <VoiceFields input={input} onChange={onChange} />
            </div>
          </details>
          <details>
            <summary>Budget {hasBudget && <span class="set">Set</span>}</summary>
            <BudgetFields budget={input.budget ?? {}} onChange={(budget) => onChange({ budget })} />
          </details>
        </div>
        <Problem error={start.error} />
        <div class="spread">
          <p class="hint">{chosen.length === 0 && !research && !address ? unsourced : `Writer: ${about.writer}`}</p>
          <button type="submit" class="primary large" aria-busy={start.busy}>
            Start the run
          </button>
        </div>
        {about.writer === "digest" && <ConnectModel />}
      </form>
      {pasting && <PasteDialog sources={sources} onClose={() => setPasting(false)} />}
    </>
  );
}
