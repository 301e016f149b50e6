import { disc, element } from "../svg.ts";
import { type Design, repeat } from "./design.ts";

const [NIGHT, CREAM, AMBER, CORAL, STEEL] = ["#101d38", "#f6efe0", "#f5b83d", "#f0714f", "#5874a8"];
const CENTRE = { cx: 1536, cy: 560 };

export const orbits: Design = {
  paper: NIGHT,
  ink: CREAM,
  accent: AMBER,
  frame: { x: 104, y: 104, width: 824, height: 816 },
  align: "left",
  pattern(random) {
    const radius = (ring: number) => 244 + ring * 50;
    const rings = repeat(7, (ring) =>
      element("circle", { ...CENTRE, r: radius(ring), fill: "none", stroke: STEEL, "stroke-width": 2.5 }),
    );
    const planets = repeat(7, (ring) => {
      // Alternate sides keep the planets of neighbouring rings apart.
      const angle = Math.PI + (ring % 2 ? 1 : -1) * random.between(0.12, 1);
      const [x, y] = [CENTRE.cx + radius(ring) * Math.cos(angle), CENTRE.cy + radius(ring) * Math.sin(angle)];
      const size = random.between(11, 32);
      return [disc(x, y, size + 8, NIGHT), disc(x, y, size, random.pick([CREAM, CORAL, AMBER]))];
    });
    return [...rings, disc(CENTRE.cx, CENTRE.cy, 194, AMBER), ...planets];
  },
};
