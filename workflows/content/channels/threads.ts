import type { Channel } from "./channel.ts";
import { replaceEmoji } from "./emoji.ts";

export const threads: Channel = {
  label: "Threads",
  limit: 500,
  unit: "characters",
  voice: `Open a conversation. Start with one concrete observation from the article, put as you would say it aloud, \
add the fact that makes it interesting, and end on a view that a reader could answer from experience. Use short \
sentences and everyday words, in at most three short paragraphs. Ask a question only if it is specific and you want \
the answer; "Thoughts?" is neither. No press-release tone and no list. Threads takes one topic tag, so use one or \
none. A link counts at its full length, and an emoji costs 4 or more of the 500.`,

  /** The Threads API counts an emoji as its UTF-8 bytes. */
  measure: (text) => replaceEmoji(text, (emoji) => "x".repeat(Buffer.byteLength(emoji))).length,
};
