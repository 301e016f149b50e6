import { z } from "zod";
import { boundedText } from "./text/bounded-text.ts";

export const styleName = z
  .string()
  .regex(/^\w[\w.-]{0,63}$/, "must be 1 to 64 letters, digits, dots, dashes or underscores");

/** How one publication writes. */
export const houseStyle = z.strictObject({
  guide: z.string().max(20_000).default(""),
  samples: z.array(boundedText(3000)).max(10).default([]).describe("Posts in the house voice."),
  bannedPhrases: z.array(boundedText(100)).max(200).default([]),
});

export type HouseStyle = z.output<typeof houseStyle>;
export type NamedStyle = HouseStyle & { name: string };

const SPACED_LETTER =
  /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー])[\p{L}\p{N}]/u;

const fold = (text: string) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/[*_]/g, "")
    .replace(/[\s‐‑-]+/g, " ")
    .trim();

/** The phrases that the text uses as whole words, whatever its case, hyphens, apostrophes, emphasis or line breaks. */
export function bannedIn(text: string, phrases: readonly string[] = []): string[] {
  const folded = fold(text);
  const joined = (at: number) => SPACED_LETTER.test(folded.charAt(at - 1)) && SPACED_LETTER.test(folded.charAt(at));
  return phrases.filter((phrase) => {
    const wanted = fold(phrase);
    for (let at = wanted ? folded.indexOf(wanted) : -1; at >= 0; at = folded.indexOf(wanted, at + 1)) {
      if (!joined(at) && !joined(at + wanted.length)) return true;
    }
    return false;
  });
}
