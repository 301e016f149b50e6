import { countGraphemes } from "unicode-segmenter/grapheme";
import type { Channel } from "./channel.ts";

const MAX_GRAPHEMES = 300;
const MAX_BYTES = 3000;

export const bluesky: Channel = {
  label: "Bluesky",
  limit: MAX_GRAPHEMES,
  unit: "graphemes",
  voice: `Write as a well-read person telling friends about the one detail that surprised them: two or three plain \
sentences, the detail first and why it matters second. Dry wit is welcome if the facts supply it. These readers left \
other networks to get away from marketing, so use no hook, no call to action and no request for reposts. At most one \
hashtag, and only one that a feed on the subject would follow. A link counts at its full length.`,

  /**
   * The `app.bsky.feed.post` lexicon caps bytes as well as graphemes. A post that breaks only the byte cap (it takes
   * over a hundred joined emoji) is given the same share of the limit, so that it never reads as fitting.
   */
  measure(text) {
    const graphemes = countGraphemes(text);
    const bytes = Buffer.byteLength(text);
    const overOnlyInBytes = graphemes <= MAX_GRAPHEMES && bytes > MAX_BYTES;
    return overOnlyInBytes ? Math.ceil((bytes * MAX_GRAPHEMES) / MAX_BYTES) : graphemes;
  },
};
