import type { Random } from "../seeded-random.ts";

export const WIDTH = 1536;
export const HEIGHT = 1024;

export interface Design {
  paper: string;
  ink: string;
  accent: string;
  /** Where the words go. The pattern leaves it plain. */
  frame: { x: number; y: number; width: number; height: number };
  align: "left" | "centre";
  /** SVG elements, back to front. */
  pattern(random: Random): string[];
}

/** The elements that `draw` gives for 0 up to `count`, in order. */
export function repeat(count: number, draw: (at: number) => string | string[]): string[] {
  return Array.from({ length: count }, (_, at) => draw(at)).flat();
}
