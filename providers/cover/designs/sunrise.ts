import { disc, element, rect } from "../svg.ts";
import { type Design, HEIGHT, repeat, WIDTH } from "./design.ts";

const [BLUSH, PEACH, APRICOT, CORAL, PLUM] = ["#f9dcd0", "#f7c6b2", "#f4a487", "#e8563c", "#3f1a3c"];
const HORIZON = 290;

export const sunrise: Design = {
  paper: PLUM,
  ink: BLUSH,
  accent: CORAL,
  frame: { x: 128, y: 424, width: 1280, height: 536 },
  align: "centre",
  pattern(random) {
    const sun = WIDTH / 2;
    const glints = repeat(5, (row) => {
      const width = 300 - row * 56 + random.between(-24, 24);
      const x = sun - width / 2 + random.between(-22, 22);
      return element("rect", { x, y: HORIZON + 14 + row * 20, width, height: 8, rx: 4, fill: CORAL });
    });
    return [
      rect(0, 0, WIDTH, HORIZON, BLUSH),
      disc(sun, HORIZON, random.between(480, 600), PEACH),
      disc(sun, HORIZON, random.between(300, 380), APRICOT),
      disc(sun, HORIZON, 180, CORAL),
      rect(0, HORIZON, WIDTH, HEIGHT - HORIZON, PLUM),
      ...glints,
    ];
  },
};
