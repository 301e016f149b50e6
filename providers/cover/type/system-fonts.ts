import { escapeUTF8 } from "entities";
import sharp from "sharp";
import { element } from "../svg.ts";
import { indent, type Typesetter } from "./block.ts";
import type { Face } from "./face.ts";

/** Sets text with Pango, which shapes, orders and wraps any script, and takes missing letters from the machine. */
export const setInSystemFonts: Typesetter = async (text, size, { face, width, height, align, colour }) => {
  const markup = `<span foreground="${colour}" line_height="0.92">${escapeUTF8(text)}</span>`;
  // Pango's "left" is the side on which the text starts, whichever way it runs.
  const side = align === "centre" ? align : "left";
  const image = await sharp({
    text: { ...inFace(face, size), text: markup, width, align: side, wrap: "word-char", rgba: true },
  })
    .png({ compressionLevel: 1 })
    .toBuffer({ resolveWithObject: true })
    .catch((error: Error) => {
      // Cairo refuses a surface over 32,767 pixels high, which is only another way to overflow the box.
      if (!error.message.includes("too big")) throw error;
    });
  if (!image) return undefined;
  const { data, info } = image;
  if (info.width > width || info.height > height) return undefined;

  const x = Math.round(indent(align, width - info.width));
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
