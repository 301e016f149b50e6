import type { Channel } from "./channel.ts";

export const linkedin: Channel = {
  label: "LinkedIn",
  limit: 3000,
  unit: "characters",
  voice: `Write as a practitioner briefing peers. Only the first two lines show before "see more", so put the most \
useful finding there, with its number or name. Then give three to five short paragraphs: the evidence, the catch, and \
what a reader might do differently at work. Aim for 900 to 1,500 characters; the limit is not a target. Write real \
paragraphs, not a ladder of one-line sentences. No "excited to share", no invented anecdote, no moral, no emoji as \
bullets and no "Agree?". LinkedIn shows Markdown as typed, so use none. End with at most three specific hashtags on a \
line of their own.`,

  /** UTF-16 units: never fewer than the code points or graphemes, so a post that fits here fits by either count. */
  measure: (text) => text.length,
};
