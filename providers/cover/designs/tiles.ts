import { element, rect, shape } from "../svg.ts";
import { type Design, repeat } from "./design.ts";

const [CREAM, NAVY, RED, OCHRE, SAGE] = ["#f4ecdc", "#1b2a41", "#d9482b", "#eab03c", "#8fb0a5"];
const SIDE = 256;

/** Neighbouring tiles never share a ground, so the grid always reads. */
const PAIRS = [
  [NAVY, OCHRE],
  [RED, CREAM],
  [SAGE, NAVY],
  [OCHRE, RED],
] as const;

const FIGURES = [
  "M0 0H256A256 256 0 0 1 0 256Z",
  "M0 0A128 128 0 0 0 256 0ZM0 128A128 128 0 0 0 256 128Z",
  "M0 0A256 256 0 0 1 256 256A256 256 0 0 1 0 0Z",
  "M0 0L256 256H0Z",
  "M40 128A88 88 0 0 1 216 128A88 88 0 0 1 40 128Z",
] as const;

export const tiles: Design = {
  paper: CREAM,
  ink: NAVY,
  accent: RED,
  frame: { x: 104, y: 104, width: 832, height: 816 },
  align: "left",
  pattern: (random) =>
    repeat(8, (at) => {
      const [ground, figure] = PAIRS[(at + Math.floor(at / 4)) % PAIRS.length] ?? PAIRS[0];
      const place = `translate(${1024 + (at % 2) * SIDE} ${Math.floor(at / 2) * SIDE})`;
      const transform = `${place} rotate(${random.pick([0, 90, 180, 270])} 128 128)`;
      return element("g", { transform }, [rect(0, 0, SIDE, SIDE, ground), shape(random.pick(FIGURES), figure)]);
    }),
};
