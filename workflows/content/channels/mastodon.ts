import { countGraphemes } from "unicode-segmenter/grapheme";
import type { Channel } from "./channel.ts";
import { LINK_LENGTH, replaceLinks } from "./links.ts";

const REMOTE_MENTION = /(?<![=/\p{L}\p{N}_])(@\w(?:[\w.-]{0,62}\w)?)@[\p{L}\p{N}_.-]{0,252}[\p{L}\p{N}_]/gu;

export const mastodon: Channel = {
  label: "Mastodon",
  limit: 500,
  unit: "characters",
  voice: `Write for informed readers who distrust promotion and will check. Give the finding, the evidence for it and \
its main limit in one or two short paragraphs, so that the post is useful to someone who never opens the article. No \
algorithm ranks it, so bait earns nothing: no teaser, no superlative, no request for boosts. People find posts by \
hashtag: end with two or three specific ones on a line of their own, in CamelCase so that screen readers can say them. \
A link costs 23 of the 500.`,

  /** As the server's StatusLengthValidator does: graphemes, with links at a flat rate and a mention's domain free. */
  measure: (text) => countGraphemes(replaceLinks(text, "x".repeat(LINK_LENGTH)).replace(REMOTE_MENTION, "$1")),
};
