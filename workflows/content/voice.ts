import type { Voice } from "../../prompts/voice.ts";
import { jsonArtifact } from "./json-artifact.ts";
import type { ContentContext } from "./services.ts";
import type { NamedStyle } from "./style.ts";

/** A run keeps its own copy of its house style, so that changing the style does not change a run under way. */
export const styleFile = jsonArtifact<NamedStyle>("style.json");

export async function voiceOf(ctx: ContentContext): Promise<Voice> {
  const { language, audience, tone, words, style } = ctx.input;
  return { language, audience, tone, words, style: style ? await styleFile.read(ctx) : undefined };
}
