import type { Face } from "./face.ts";

export type Align = "left" | "centre" | "right";

/** How much of a line's spare width goes to its left. */
export function indent(align: Align, spare: number): number {
  return spare * { left: 0, centre: 0.5, right: 1 }[align];
}

export interface TextStyle {
  face: Face;
  /** Font sizes to try, in pixels, largest first. */
  sizes: readonly number[];
  width: number;
  height: number;
  align: Align;
  colour: string;
}

/** Text that has been set, with its top left corner at the origin. */
export interface Block {
  svg: string;
  height: number;
}

/** Sets a text at one size, or gives nothing if it overflows the style's box. */
export type Typesetter = (text: string, size: number, style: TextStyle) => Promise<Block | undefined>;
