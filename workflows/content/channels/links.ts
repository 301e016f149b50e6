import twitter from "twitter-text";

/** What X and Mastodon charge for a link of any length. */
export const LINK_LENGTH = 23;

/**
 * twitter-text's search for links is quadratic in the length of an unbroken run, so only this many UTF-16 units of a
 * text are searched: one link of the greatest length that it accepts, and a whole post beside it.
 */
const SEARCHED = 5000;

/** Splits a text, at white space where it can, into the part to search for links and a rest to count as plain text. */
export function splitAtSearchLimit(text: string): [searched: string, rest: string] {
  if (text.length <= SEARCHED) return [text, ""];
  const space = Math.max(text.lastIndexOf(" ", SEARCHED), text.lastIndexOf("\n", SEARCHED));
  const insidePair = (text.codePointAt(SEARCHED - 1) ?? 0) > 0xffff;
  const at = space > 0 ? space : SEARCHED - Number(insidePair);
  return [text.slice(0, at), text.slice(at)];
}

/** Replaces each link that is written with `http://` or `https://`. */
export function replaceLinks(text: string, replacement: string): string {
  const [searched] = splitAtSearchLimit(text);
  let replaced = "";
  let from = 0;
  for (const { indices } of twitter.extractUrlsWithIndices(searched, { extractUrlsWithoutProtocol: false })) {
    replaced += text.slice(from, indices[0]) + replacement;
    from = indices[1];
  }
  return replaced + text.slice(from);
}

/** The domains that a network would make into links, though they have no `http://`. */
export const bareDomainsIn = (text: string): string[] =>
  twitter.extractUrls(splitAtSearchLimit(text)[0]).filter((url) => !/^https?:/i.test(url));
