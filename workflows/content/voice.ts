import type { Voice } from "../../prompts/voice.ts";
import { jsonArtifact } from "./json-artifact.ts";
import type { ContentContext } from "./services.ts";
import type { NamedStyle } from "./style.ts";

/** A run keeps its own copy of its house style, so that changing the style does not change a run under way. */
export const styleFile = jsonArtifact<NamedStyle>("style.json");

export async function voiceOf(ctx: ContentContext): Promise<Voice> {
  const { language, audience, tone, words, style } = ctx.input;
  if (!style) return { language, audience, tone, words };
  // A fork can name another style than the one that its source kept.
  const kept = await styleFile.read(ctx);
  return { language, audience, tone, words, style: kept?.name === style ? kept : await ctx.services.styles.get(style) };
}
