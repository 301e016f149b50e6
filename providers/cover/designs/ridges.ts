import { disc, rect, shape, stroke } from "../svg.ts";
import { type Design, HEIGHT, repeat } from "./design.ts";

const [FOREST, PINE, CREAM, MINT, GOLD] = ["#16453a", "#0c2c25", "#f3efdf", "#a9d6b8", "#e9b949"];
const PANEL = 512;

export const ridges: Design = {
  paper: FOREST,
  ink: CREAM,
  accent: GOLD,
  frame: { x: 608, y: 104, width: 832, height: 816 },
  align: "left",
  pattern(random) {
    const moon = disc(random.between(170, 340), 220, 116, GOLD);
    const lines = repeat(25, (row) => {
      const peaks = [0, 1, 2].map(() => ({ at: random.between(60, 450), height: random.between(14, 58) }));
      const rise = (x: number) => peaks.reduce((sum, { at, height }) => sum + height / Math.cosh((x - at) / 30), 0);
      const ridge = `M${repeat(PANEL / 4 + 1, (step) => `${step * 4} ${340 + row * 28 - rise(step * 4)}`).join("L")}`;
      return [shape(`${ridge}V${HEIGHT}H0Z`, PINE), stroke(ridge, MINT, 3)];
    });
    return [rect(0, 0, PANEL, HEIGHT, PINE), moon, ...lines];
  },
};
