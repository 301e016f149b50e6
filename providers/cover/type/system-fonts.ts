import { escapeUTF8 } from "entities";
import sharp from "sharp";
import { element } from "../svg.ts";
import { indent, type TextStyle, type Typesetter } from "./block.ts";
import type { Face } from "./face.ts";

/** Sets text with Pango, which shapes, orders and wraps any script, and takes missing letters from the machine. */
export const setInSystemFonts: Typesetter = async (text, size, style) => {
  const full = await render(text, size, style, "word-char");
  if (!full) return undefined;
  // Pango fills each line in turn. The same number of lines in a narrower box leaves no word stranded on the last.
  const height = Math.min(style.height, full.info.height + size / 2);
  let even: typeof full | undefined;
  for (const share of [0.6, 0.75, 0.9]) {
    even ??= await render(text, size, { ...style, width: Math.ceil(full.info.width * share), height }, "word");
  }

  const { data, info } = even ?? full;
  const x = Math.round(indent(style.align, style.width - info.width));
  const href = `data:image/png;base64,${data.toString("base64")}`;
  return { svg: element("image", { x, width: info.width, height: info.height, href }), height: info.height };
};

async function render(text: string, size: number, style: TextStyle, wrap: "word" | "word-char") {
  const { face, width, height, colour } = style;
  const markup = `<span foreground="${colour}" line_height="0.92">${escapeUTF8(text)}</span>`;
  // Pango's "left" is the side on which the text starts, whichever way it runs.
  const align = style.align === "centre" ? "centre" : "left";
  const image = await sharp({ text: { ...inFace(face, size), text: markup, width, align, wrap, rgba: true } })
    .png({ compressionLevel: 1 })
    .toBuffer({ resolveWithObject: true })
    .catch((error: Error) => {
      // A text with no ink, or too tall for a Cairo surface, is only another text that cannot be set in this box.
      if (!/too big|no text to render/.test(error.message)) throw error;
    });
  return image && image.info.width <= width && image.info.height <= height ? image : undefined;
}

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
