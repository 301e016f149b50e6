import { countWords } from "../lexical/index.ts";
import { blocksOf } from "../lexical/markdown.ts";
import { pacer } from "../lexical/pace.ts";
import { termsOf } from "../lexical/tokens.ts";
import { readFeedback } from "./feedback.ts";
import { leansBack } from "./prose.ts";
import { clip } from "./text.ts";

export interface PostRequest {
  /** The article's body, as Markdown. */
  article: string;
  fits(text: string): boolean;
  /** Every round so far, oldest first. */
  feedback?: readonly string[];
}

interface Line {
  text: string;
  paragraph: number;
  terms: string[];
}

const WORDS = 90;
const MOST_LINES = 60;

/**
 * Cuts a plain-text post from an article: its title, its opening, and as much more as fits.
 *
 * @example await digestPost({ article, fits: (text) => text.length <= 300 });
 */
export async function digestPost({ article, fits, feedback }: PostRequest, signal?: AbortSignal): Promise<string> {
  const pace = pacer(signal);
  const wishes = readFeedback(feedback);
  let title: string | undefined;
  const all: Line[] = [];
  let paragraph = 0;
  for (const { kind, sentences } of blocksOf(article)) {
    paragraph++;
    if (kind === "heading" && all.length <= 3) title ??= sentences[0]?.text;
    if (kind === "prose") for (const { text } of sentences) all.push({ text, paragraph, terms: termsOf(text) });
    await pace();
  }
  const has = ({ terms }: Line, wanted: ReadonlySet<string>) => terms.some((term) => wanted.has(term));
  const [opening, ...rest] = all.filter((line) => !has(line, wishes.avoid));
  const write = (lines: Line[]) => {
    const body = lines.map(({ text, paragraph }, at) => {
      const previous = lines[at - 1];
      return previous?.paragraph === paragraph ? `${/[。！？]$/.test(previous.text) ? "" : " "}${text}` : `\n\n${text}`;
    });
    return `${title ?? ""}${body.join("")}`.trim();
  };
  const lead = opening ? [opening] : [];
  if (!opening || !fits(write(lead))) return clip(write(lead), fits) ?? "";

  const stressed = rest.filter((line) => has(line, wishes.stress));
  const grow = (words: number): Line[] => {
    let chosen = lead;
    for (const line of [...new Set([...stressed, ...rest])].slice(0, MOST_LINES)) {
      const before = all[all.indexOf(line) - 1];
      const needed = leansBack(line.text) && before ? [line, before] : [line];
      const next = all.filter(
        (other) => chosen.includes(other) || (needed.includes(other) && !has(other, wishes.avoid)),
      );
      const text = write(next);
      if (fits(text) && (countWords(text) <= words || line === stressed[0])) chosen = next;
      else if (!stressed.includes(line)) break;
    }
    return chosen.length > 1 && /[:：]$/.test(chosen.at(-1)?.text ?? "") ? chosen.slice(0, -1) : chosen;
  };
  const usual = write(grow(wishes.words ?? WORDS));
  if (wishes.scale === 1) return usual;
  const scaled = write(grow(Math.max(countWords(usual), wishes.scale > 1 ? WORDS : 0) * wishes.scale));
  // With only the opening left, the title is the one thing that can still go.
  return wishes.scale < 1 && scaled === usual && stressed.length === 0 ? opening.text : scaled;
}
