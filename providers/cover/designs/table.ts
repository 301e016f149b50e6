import { arches } from "./arches.ts";
import type { Design } from "./design.ts";
import { halftone } from "./halftone.ts";
import { maze } from "./maze.ts";
import { orbits } from "./orbits.ts";
import { ridges } from "./ridges.ts";
import { shelf } from "./shelf.ts";
import { sunrise } from "./sunrise.ts";
import { tiles } from "./tiles.ts";

const DESIGNS = [tiles, orbits, halftone, ridges, shelf, maze, sunrise, arches];

export function designFor(variant: number): Design {
  const design = DESIGNS[variant % DESIGNS.length];
  if (!design || variant < 0) throw new RangeError(`A cover's variant is a whole number from 0, but got ${variant}.`);
  return design;
}
