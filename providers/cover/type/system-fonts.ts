import { escapeUTF8 } from "entities";
import sharp from "sharp";
import { element } from "../svg.ts";
import type { Typesetter } from "./block.ts";
import type { Face } from "./face.ts";

const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** Sets text with Pango, which shapes, orders and wraps any script, and takes missing letters from the machine. */
export const setInSystemFonts: Typesetter = async (text, size, { face, width, height, align, colour }) => {
  const markup = `<span foreground="${colour}" line_height="0.92">${escapeUTF8(text)}</span>`;
  const { data, info } = await sharp({
    text: { ...inFace(face, size), text: markup, width, align, wrap: "word-char", rgba: true },
  })
    .png({ compressionLevel: 1 })
    .toBuffer({ resolveWithObject: true });
  const spare = width - info.width;
  if (spare < 0 || info.height > height) return undefined;

  const x = align === "centre" ? Math.round(spare / 2) : RIGHT_TO_LEFT.test(text) ? spare : 0;
  const href = `data:image/png;base64,${data.toString("base64")}`;
  return { svg: element("image", { x, width: info.width, height: info.height, href }), height: info.height };
};

/**
 * Pango does not report a missing letter: it draws a box. So a letter that the packaged font lacks is drawn with and
 * without the machine's fonts, and if that changes nothing, they lack it too.
 */
export async function systemCanDraw(grapheme: string, face: Face): Promise<boolean> {
  const draw = (fallback: boolean) => {
    // The full stop gives ink to a blank character, which sharp would refuse to draw.
    const text = `<span fallback="${fallback}">${escapeUTF8(grapheme)}</span>.`;
    return sharp({ text: { ...inFace(face, 24), text } })
      .raw()
      .toBuffer();
  };
  return !(await draw(true)).equals(await draw(false));
}

/** At 72 dots to the inch, a point is a pixel. */
function inFace({ name, path }: Face, size: number) {
  return { font: `${name} ${size}`, fontfile: path, dpi: 72 };
}
