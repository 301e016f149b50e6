import type { Face } from "./face.ts";

export interface TextStyle {
  face: Face;
  /** Font sizes to try, in pixels, largest first. */
  sizes: readonly number[];
  width: number;
  height: number;
  align: "left" | "centre";
  colour: string;
}

/** Text that has been set, with its top left corner at the origin. */
export interface Block {
  svg: string;
  height: number;
}

/** Sets a text at one size, or gives nothing if it overflows the style's box. */
export type Typesetter = (text: string, size: number, style: TextStyle) => Promise<Block | undefined>;
