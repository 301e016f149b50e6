import { splitGraphemes } from "unicode-segmenter/grapheme";
import type { Block, TextStyle, Typesetter } from "./block.ts";
import { covers, type Face } from "./face.ts";
import { setInOutlines } from "./outlines.ts";
import { printable } from "./printable.ts";
import { setInSystemFonts, systemCanDraw } from "./system-fonts.ts";

/** More graphemes than any frame holds at the smallest size. */
const MOST = 1200;
/** What a narrow letter takes up, in square ems. It saves setting a long text at sizes that cannot fit. */
const LEAST_AREA = 0.3;
const MISSING = "☐";
const MOST_MISSING = 0.2;

/**
 * Sets a text as large as its box allows, and cuts it short if the smallest size overflows. Gives nothing for a text
 * that is blank or that this machine has no font for: a cover without words is better than a row of boxes.
 */
export async function setText(text: string, style: TextStyle): Promise<Block | undefined> {
  const graphemes = await drawable([...splitGraphemes(printable(text))].slice(0, MOST), style.face);
  if (graphemes.length === 0) return undefined;
  const whole = graphemes.join("");
  const set = covers(style.face, whole) ? setInOutlines : setInSystemFonts;
  const mightFit = (size: number) => graphemes.length * LEAST_AREA * size ** 2 <= style.width * style.height;
  for (const size of style.sizes.filter(mightFit)) {
    const block = await set(whole, size, style);
    if (block) return block;
  }
  return setShortened(graphemes, set, style);
}

async function drawable(graphemes: string[], face: Face): Promise<string[]> {
  const forms = new Map<string, string>();
  for (const grapheme of new Set(graphemes)) {
    // The font lacks some accented letters whose letter and accent it has.
    const packaged = [grapheme, grapheme.normalize("NFD")].find((form) => covers(face, form));
    forms.set(grapheme, packaged ?? ((await systemCanDraw(grapheme, face)) ? grapheme : MISSING));
  }
  const drawn = graphemes.map((grapheme) => forms.get(grapheme) ?? MISSING);
  return drawn.filter((form) => form === MISSING).length > drawn.length * MOST_MISSING ? [] : drawn;
}

async function setShortened(graphemes: string[], set: Typesetter, style: TextStyle): Promise<Block | undefined> {
  let best: Block | undefined;
  for (let low = 1, high = graphemes.length; low < high; ) {
    const middle = (low + high) >> 1;
    const start = graphemes.slice(0, middle).join("");
    const block = await set(`${start.replace(/[,.;:]? \S{0,20}$/u, "")}…`, Math.min(...style.sizes), style);
    if (block) [best, low] = [block, middle + 1];
    else high = middle;
  }
  return best;
}
