import { disc } from "../svg.ts";
import { type Design, HEIGHT, repeat } from "./design.ts";

const [RED, CREAM, OXBLOOD] = ["#c5371f", "#fff4e2", "#3b1210"];
const PITCH = 32;

export const halftone: Design = {
  paper: RED,
  ink: CREAM,
  accent: OXBLOOD,
  frame: { x: 104, y: 80, width: 1328, height: 560 },
  align: "left",
  pattern(random) {
    const [phase, wavelength] = [random.between(0, 2 * Math.PI), random.between(170, 260)];
    return repeat(14, (row) =>
      repeat(49, (column) => {
        const x = (column + (row % 2) / 2) * PITCH;
        const radius = 19 - row * (1.85 + 0.5 * Math.sin(phase + x / wavelength));
        return radius > 1.5 ? disc(x, HEIGHT - row * PITCH * 0.866, radius, OXBLOOD) : [];
      }),
    );
  },
};
