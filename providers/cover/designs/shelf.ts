import { rect } from "../svg.ts";
import { type Design, HEIGHT, WIDTH } from "./design.ts";

const [YELLOW, SOOT, CREAM, RUST, TEAL] = ["#f2c14e", "#211d1a", "#fbf3df", "#bf4226", "#1f6066"];
const BOARD = HEIGHT - 40;

export const shelf: Design = {
  paper: YELLOW,
  ink: SOOT,
  accent: RUST,
  frame: { x: 104, y: 80, width: 1328, height: 560 },
  align: "left",
  pattern(random) {
    const books: string[] = [];
    for (let x = -12; x < WIDTH; ) {
      const [width, height] = [Math.round(random.between(34, 84)), Math.round(random.between(170, 300))];
      const cloth = random.pick([SOOT, CREAM, RUST, TEAL]);
      const foil = cloth === CREAM ? SOOT : CREAM;
      books.push(
        rect(x, BOARD - height, width, height, cloth),
        rect(x + 8, BOARD - height + 24, width - 16, random.pick([4, 4, 40, 72]), foil),
        rect(x + 8, BOARD - 28, width - 16, 4, foil),
      );
      x += width + 6;
    }
    return [...books, rect(0, BOARD + 6, WIDTH, HEIGHT - BOARD, SOOT)];
  },
};
