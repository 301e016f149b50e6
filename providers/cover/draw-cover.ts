import sharp from "sharp";
import { type Design, HEIGHT, WIDTH } from "./designs/design.ts";
import { designFor } from "./designs/table.ts";
import { seededRandom } from "./seeded-random.ts";
import { element, rect } from "./svg.ts";
import { type Align, indent } from "./type/block.ts";
import { openFace } from "./type/face.ts";
import { setText } from "./type/set-text.ts";

export interface Cover {
  title: string;
  subtitle?: string | undefined;
  /** 0 to 7 are eight different designs. Higher numbers go round them again with the pattern redrawn. */
  variant: number;
}

const TITLE_SIZES = [148, 132, 118, 106, 96, 86, 78, 70, 62, 56, 50, 44];
const SUBTITLE_SIZES = [40, 36, 32];
const SUBTITLE_HEIGHT = 130;
const RULE = { width: 96, height: 8 };
const GAP = 44;
const RIGHT_TO_LEFT = /^\P{L}*(?=\p{L})[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/**
 * Draws an editorial cover as a 1536 by 1024 PNG. The same cover always gives the same picture. A title is set as
 * large as its space allows, and one too long to stay legible ends in an ellipsis.
 *
 * @example
 * const png = await drawCover({ title: "Why bridges hum", subtitle: "Wind, steel and resonance", variant: 0 });
 */
export async function drawCover(cover: Cover): Promise<Buffer> {
  const design = designFor(cover.variant);
  const layers = [
    rect(0, 0, WIDTH, HEIGHT, design.paper),
    ...design.pattern(seededRandom(`${cover.variant} ${cover.title}`)),
    ...(await lettering(cover, design)),
  ];
  const svg = element("svg", { xmlns: "http://www.w3.org/2000/svg", width: WIDTH, height: HEIGHT }, layers);
  return sharp(Buffer.from(svg)).removeAlpha().png().toBuffer();
}

/** A rule, the title and the subtitle, stacked in the middle of the design's frame. */
async function lettering({ title, subtitle = "" }: Cover, design: Design): Promise<string[]> {
  const { frame, ink, accent } = design;
  const align: Align = design.align === "left" && RIGHT_TO_LEFT.test(title) ? "right" : design.align;
  const style = { width: frame.width, align, colour: ink };
  const below = await setText(subtitle, {
    ...style,
    face: await openFace("italic"),
    sizes: SUBTITLE_SIZES,
    height: SUBTITLE_HEIGHT,
  });
  const reserved = RULE.height + GAP + (below ? GAP + below.height : 0);
  const headline = await setText(title, {
    ...style,
    face: await openFace("bold"),
    sizes: TITLE_SIZES,
    height: frame.height - reserved,
  });

  const blocks = [headline, below].filter((block) => block !== undefined);
  if (blocks.length === 0) return [];
  const height = blocks.reduce((sum, block) => sum + GAP + block.height, RULE.height);
  let y = frame.y + Math.round((frame.height - height) / 2);
  const ruleX = frame.x + indent(align, frame.width - RULE.width);
  const layers = [rect(ruleX, y, RULE.width, RULE.height, accent)];
  y += RULE.height + GAP;
  for (const block of blocks) {
    layers.push(element("g", { transform: `translate(${frame.x} ${y})` }, [block.svg]));
    y += block.height + GAP;
  }
  return layers;
}
