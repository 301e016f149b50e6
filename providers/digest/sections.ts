import type { Doc } from "../lexical/index.ts";
import type { Pace } from "../lexical/pace.ts";
import type { Extract, Part } from "./extracts.ts";
import type { Wishes } from "./feedback.ts";
import { bestOf, type Material, repeats } from "./material.ts";
import { sumsUp } from "./prose.ts";

/** A section of the outline, before it has a heading. */
export interface Chosen {
  /** The part that it begins with. */
  part: Part;
  opensSource: boolean;
  points: Extract[];
}

const MOST_SOURCES = 8;
/** From this many sources on, each has one section. Fewer are divided by their own headings. */
const ROUND_UP = 3;
/** How many parts the digest draws on in all, and the fewest and most from one source of a round-up. */
const PARTS = { divided: 5, roundUp: 8, fewest: 2, most: 12 };
const USUAL_WORDS = 500;

/** Follows each source as its author told it: the opening, the parts that bear most on the topic, the summing-up. */
export async function chooseSections(material: Material, lead: Extract, wishes: Wishes, pace: Pace): Promise<Chosen[]> {
  const ranked = (part: Part) => part.extracts.filter((extract) => extract !== lead).sort((a, b) => b.score - a.score);
  const worths = new Map<Part, number>();
  const bySource = new Map<Doc, Part[]>();
  for (const part of material.parts) {
    const scores = ranked(part).map(({ score }, at) => Math.max(0.01, score) / (at + 1));
    if (scores.length === 0) continue;
    worths.set(part, (scores[0] ?? 0) + (scores[1] ?? 0) + (scores[2] ?? 0));
    if (!bySource.get(part.doc)?.push(part)) bySource.set(part.doc, [part]);
    await pace();
  }
  const worth = (part?: Part) => (part && worths.get(part)) ?? 0;
  const standing = (parts: Part[]) => (parts[0]?.doc === lead.part.doc ? Infinity : worth(bestOf(parts, worth)));
  const scale = ((wishes.words ?? USUAL_WORDS) / USUAL_WORDS) * wishes.scale;
  const sources = [...bySource.values()]
    .sort((a, b) => standing(b) - standing(a))
    .slice(0, Math.max(ROUND_UP, Math.round(MOST_SOURCES * Math.min(scale, 2))));
  const roundUp = sources.length >= ROUND_UP;
  const share = Math.max(PARTS.fewest, (roundUp ? PARTS.roundUp : PARTS.divided) / sources.length);
  const count = Math.max(1, Math.min(PARTS.most, Math.round(share * scale)));
  const perPart = Math.max(1, Math.round((roundUp ? 2 : 3) * Math.min(scale, 1.5)));

  const taken = [lead];
  const chosen: Chosen[] = [];
  for (const parts of sources) {
    const priority = (part: Part) => worth(part) * (part === parts[0] ? 100 : sumsUp(part.heading) ? 2 : 1);
    const best = new Set(parts.toSorted((a, b) => priority(b) - priority(a)).slice(0, count));
    let section: Chosen | undefined;
    for (const part of parts.filter((part) => best.has(part))) {
      const points: Extract[] = [];
      // A part's first sentence says what the rest is about.
      const first = part.extracts.filter((extract) => extract !== lead).slice(0, perPart > 1 ? 1 : 0);
      const most = perPart + (roundUp && part === parts[0] ? perPart : 0);
      for (const extract of new Set([...first, ...ranked(part)])) {
        if (points.length < most && !repeats(extract, [...taken, ...points])) points.push(extract);
      }
      if (points.length === 0) continue;
      taken.push(...points);
      if (!section || !roundUp) {
        section = { part, opensSource: !section, points: [] };
        chosen.push(section);
      }
      section.points.push(...points.sort((a, b) => a.position - b.position));
      await pace();
    }
  }
  return chosen.length > 0 ? chosen : [{ part: lead.part, opensSource: true, points: [lead] }];
}
