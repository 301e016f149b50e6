import { element, rect, stroke } from "../svg.ts";
import { type Design, repeat } from "./design.ts";

const [COBALT, SKY, WHITE, INK] = ["#1f3fbf", "#8fb0ff", "#fbf9f3", "#121a3a"];
const SIDE = 64;

/** Truchet's tile: two quarter circles that join their neighbours' whichever way it is turned. */
const TILE = "M32 0A32 32 0 0 1 0 32M64 32A32 32 0 0 0 32 64";

export const maze: Design = {
  paper: COBALT,
  ink: INK,
  accent: COBALT,
  frame: { x: 272, y: 216, width: 992, height: 592 },
  align: "centre",
  pattern(random) {
    const paths = repeat(16, (row) =>
      repeat(24, (column) => {
        const transform = `translate(${column * SIDE} ${row * SIDE}) rotate(${random.pick([0, 90])} 32 32)`;
        return element("g", { transform }, [stroke(TILE, SKY, 9)]);
      }),
    );
    return [...paths, rect(192, 160, 1152, 704, WHITE)];
  },
};
