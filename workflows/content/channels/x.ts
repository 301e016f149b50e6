import twitter from "twitter-text";
import type { Channel } from "./channel.ts";
import { replaceEmoji } from "./emoji.ts";
import { splitAtSearchLimit } from "./links.ts";

export const x: Channel = {
  label: "X",
  limit: 280,
  unit: "weighted characters",
  voice: `One post, one claim. Choose the article's sharpest fact or most arguable point and state it in the first \
eight words; a reader who stops there should still have learned something. Follow it with one line of evidence or \
consequence, and stop. Prefer a number or a name to an adjective, and cut every word that only warms up. Do not \
announce the article, tease it or start a thread. No emoji, and no hashtag unless it names an event that people are \
following. A link costs 23 of the 280, and each emoji or Chinese, Japanese or Korean character costs 2.`,

  measure(text) {
    const [searched, rest] = splitAtSearchLimit(text);
    // X charges 2 for any emoji, but its library knows only those up to 2018 and would count a newer one by its parts.
    const known = replaceEmoji(searched, () => "😀");
    // Each stand-in weighs what it replaces. Without emoji and full stops the library has nothing slow to look for.
    const plain = replaceEmoji(rest, () => "一").replaceAll(".", ",");
    return twitter.parseTweet(known).weightedLength + twitter.parseTweet(plain).weightedLength;
  },
};
