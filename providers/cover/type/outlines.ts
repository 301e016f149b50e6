import type { Font } from "fontkit";
import { element } from "../svg.ts";
import { indent, type Typesetter } from "./block.ts";
import { type Measure, words, wrap, wrapEvenly } from "./wrap.ts";

/** Down to this size, type shrinks to keep a word whole. Below it, the word is broken. */
const BREAKS_WORDS_AT = 56;

/** How far letters reach above the first baseline and below the last, in ems. */
const [ASCENT, DESCENT] = [0.74, 0.2];

/** Sets text as paths from the packaged font, so that it looks the same on every machine. */
export const setInOutlines: Typesetter = async (text, size, { face, width, height, align, colour }) => {
  const { font, leading } = face;
  const scale = size / font.unitsPerEm;
  const measure = measurer(font, scale);
  const heightOf = (lines: string[]) => Math.ceil((ASCENT + (lines.length - 1) * leading + DESCENT) * size);
  if (size > BREAKS_WORDS_AT && words(text).some((word) => measure(word.trimEnd()) > width)) return undefined;
  if (heightOf(wrap(text, width, measure)) > height) return undefined;

  const lines = wrapEvenly(text, width, measure);
  const paths = lines.map((line, at) => {
    const { d, advance } = outline(font, line);
    // Kerning between the pieces of a line is not in their measure, and can add a little to it.
    const across = Math.min(scale, width / advance);
    const x = indent(align, width - advance * across);
    const transform = `translate(${x} ${(ASCENT + at * leading) * size}) scale(${across} ${-scale})`;
    return element("path", { d, transform, fill: colour });
  });
  return { svg: paths.join(""), height: heightOf(lines) };
};

function measurer(font: Font, scale: number): Measure {
  const widths = new Map<string, number>();
  return (text) => {
    const width = widths.get(text) ?? font.layout(text).advanceWidth * scale;
    widths.set(text, width);
    return width;
  };
}

function outline(font: Font, line: string): { d: string; advance: number } {
  const { glyphs, positions } = font.layout(line);
  let [d, advance] = ["", 0];
  for (const [at, { xAdvance, xOffset, yOffset }] of positions.entries()) {
    d += glyphs[at]?.path.translate(advance + xOffset, yOffset).toSVG() ?? "";
    advance += xAdvance;
  }
  return { d, advance };
}
