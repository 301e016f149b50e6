import { Started, StepError, step } from "../../../engine/index.ts";
import { patient } from "../calls/retry.ts";
import { OutlineWanted, ResearchWanted } from "../events.ts";
import type { ContentContext } from "../services.ts";
import { resolveSources } from "../sources/resolve.ts";
import { saveSources } from "../sources/source.ts";
import { styleFile } from "../voice.ts";

export const gather = step(
  "sources",
  { on: Started, emits: [ResearchWanted, OutlineWanted], ...patient },
  async (_, ctx: ContentContext) => {
    const { sources: given, research, style, language, audience, tone } = ctx.input;
    if (style) await keepStyle(ctx, style);

    if (given.length > 0) await ctx.progress(`Reading ${given.length} ${given.length === 1 ? "source" : "sources"}`);
    const { sources, warnings } = await resolveSources(given, ctx);
    await saveSources(ctx, sources);

    if (!ctx.services.model && (language ?? audience ?? tone ?? style)) {
      const message =
        "The digest writer only selects sentences, so it cannot follow a language, audience, tone or style guide.";
      warnings.push({ code: "voice_not_followed", message });
    }
    for (const { code, message } of warnings) await ctx.progress(message, { warning: code });
    return research ? ResearchWanted({ warnings }) : OutlineWanted({ warnings, feedback: [] });
  },
);

async function keepStyle(ctx: ContentContext, name: string): Promise<void> {
  const style = await ctx.services.styles.get(name);
  if (!style)
    throw new StepError("style_not_found", `The house style "${name}" was deleted. Store it again and retry the run.`);
  await styleFile.save(ctx, style);
}
