import { createRequire } from "node:module";
import { type Font, open } from "fontkit";

const FACES = {
  bold: { file: "600SemiBold/SourceSerif4_600SemiBold.ttf", name: "Source Serif 4, Semi-Bold", leading: 1.1 },
  italic: {
    file: "400Regular_Italic/SourceSerif4_400Regular_Italic.ttf",
    name: "Source Serif 4, Italic",
    leading: 1.3,
  },
};

export interface Face {
  font: Font;
  path: string;
  /** What Pango calls it. */
  name: string;
  /** From one baseline to the next, in ems. */
  leading: number;
}

export async function openFace(style: keyof typeof FACES): Promise<Face> {
  const { file, name, leading } = FACES[style];
  const path = createRequire(import.meta.url).resolve(`@expo-google-fonts/source-serif-4/${file}`);
  const font = await open(path);
  if ("fonts" in font) throw new Error(`${path} is a collection, not one font. Reinstall Galley's packages.`);
  return { font, path, name, leading };
}

export function covers({ font }: Face, text: string): boolean {
  return [...text].every((character) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}
