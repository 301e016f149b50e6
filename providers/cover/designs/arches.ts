import { disc, rect, shape } from "../svg.ts";
import { type Design, HEIGHT, repeat } from "./design.ts";

const [MIST, DEEP, TEAL, SEA, SAND, CLAY] = ["#d5e8e4", "#12343f", "#1f6f78", "#6fb1ab", "#f6e7c8", "#d2603a"];
const BANDS = [DEEP, TEAL, SEA, SAND];
const MIDDLE = 328;

export const arches: Design = {
  paper: MIST,
  ink: DEEP,
  accent: CLAY,
  frame: { x: 656, y: 104, width: 792, height: 816 },
  align: "left",
  pattern(random) {
    const spring = Math.round(random.between(340, 400));
    const bands = BANDS.map((colour, band) => {
      const radius = 240 - band * 40;
      const arch = `M${MIDDLE - radius} ${HEIGHT}V${spring}a${radius} ${radius} 0 0 1 ${2 * radius} 0V${HEIGHT}Z`;
      return shape(arch, colour);
    });
    const steps = repeat(6, (step) => rect(MIDDLE - 120 + step * 40, 976 - step * 48, 240 - step * 40, 48, DEEP));
    return [...bands, disc(MIDDLE + random.between(-36, 36), spring + random.between(30, 190), 60, CLAY), ...steps];
  },
};
