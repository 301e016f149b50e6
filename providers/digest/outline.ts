import type { Doc } from "../lexical/index.ts";
import { type Pace, pacer } from "../lexical/pace.ts";
import { tokenize } from "../lexical/tokens.ts";
import { briefOutline } from "./brief.ts";
import type { Extract, Part } from "./extracts.ts";
import { readFeedback } from "./feedback.ts";
import { bestOf, type Material, readMaterial, repeats } from "./material.ts";
import { keyPhrases } from "./phrases.ts";
import { capitalise, shorten } from "./text.ts";

export interface Outline {
  title: string;
  description: string;
  tags: string[];
  sections: { heading: string; points: string[] }[];
}

export interface OutlineRequest {
  topic: string;
  sources: readonly Doc[];
  /** Every round so far, oldest first. */
  feedback?: readonly string[];
}

const SECTIONS = 5;
const MOST_SECTIONS = 12;
const POINTS = 3;
const TAGS = 5;
/** What a source's next part counts for, against its last. */
const CROWDING = 0.75;

/**
 * Plans a digest: the parts of the sources that bear most on the topic, with their best sentences as the points.
 *
 * @example const { sections } = await digestOutline({ topic: "Tidal power", sources });
 */
export async function digestOutline(request: OutlineRequest, signal?: AbortSignal): Promise<Outline> {
  const { topic, sources, feedback = [] } = request;
  const pace = pacer(signal);
  const wishes = readFeedback(feedback);
  const material = await readMaterial(topic, sources, wishes, pace);
  const title = capitalise(shorten(topic, 120));
  const lead = bestOf(material.extracts, leadWorth);
  if (!lead) return briefOutline(title, topicTags(topic), feedback);

  const usual = wishes.words ? wishes.words / 120 : Math.max(SECTIONS, Math.min(sources.length, 8));
  const count = Math.max(1, Math.min(MOST_SECTIONS, Math.round(Math.min(usual, material.parts.length) * wishes.scale)));
  const chosen = await chooseParts(material, lead, count, pace);
  const headings = new Set([title.toLowerCase()]);
  const sections: Outline["sections"] = [];
  for (const { part, points } of chosen) {
    const heading = headingsFor(material, part).find((text) => text && !headings.has(text.toLowerCase()));
    headings.add(heading?.toLowerCase() ?? "");
    sections.push({ heading: heading ?? title, points: points.map(({ text }) => text) });
    await pace();
  }
  const sample = chosen.flatMap(({ part }) => part.extracts.slice(0, 8));
  const tags = keyPhrases(material, sample, () => 1).slice(0, TAGS);
  return { title, description: shorten(lead.text, 300), tags: tags.map((tag) => tag.toLowerCase()), sections };
}

/** A source's own opening is written to be read first. */
function leadWorth({ needs, part, score }: Extract): number {
  const place = part.opensSource ? 0.6 / (1 + part.extracts.findIndex((extract) => extract.score === score)) : 0;
  return needs ? 0 : 1 + score + place;
}

/** The best parts, spread over the sources, then put back in each source's own order. */
async function chooseParts(material: Material, lead: Extract, count: number, pace: Pace) {
  const ranked = (part: Part) => part.extracts.filter((extract) => extract !== lead).sort((a, b) => b.score - a.score);
  const worth = new Map<Part, number>();
  for (const part of material.parts) {
    const sum = ranked(part)
      .slice(0, POINTS)
      .reduce((total, { score }, at) => total + Math.max(0.01, score) / (at + 1), 0);
    worth.set(part, sum * (part.opensSource ? 1.3 : 1));
    await pace();
  }
  const shares = new Map<Doc, number>([[lead.part.doc, 1]]);
  const taken = [lead];
  const chosen: { part: Part; points: Extract[] }[] = [];
  for (let tries = 0; chosen.length < count && tries < 10 * count; tries++) {
    const part = bestOf(worth.keys(), (part) => (worth.get(part) ?? 0) * (shares.get(part.doc) ?? 1));
    if (!part) break;
    worth.delete(part);
    const points: Extract[] = [];
    for (const extract of ranked(part)) {
      if (points.length < POINTS && !repeats(extract, [...taken, ...points])) points.push(extract);
    }
    await pace();
    if (points.length === 0) continue;
    taken.push(...points);
    shares.set(part.doc, (shares.get(part.doc) ?? 1) * CROWDING);
    chosen.push({ part, points: points.sort((a, b) => a.position - b.position) });
  }
  const docs = [...shares.keys()];
  const place = ({ extracts }: Part) => extracts[0]?.position ?? 0;
  chosen.sort((a, b) => docs.indexOf(a.part.doc) - docs.indexOf(b.part.doc) || place(a.part) - place(b.part));
  return chosen.length > 0 ? chosen : [{ part: lead.part, points: [lead] }];
}

/** Headings for a part, best first: the source's own, then its key phrases. */
function headingsFor(material: Material, part: Part): string[] {
  const sourceTitle = /^https?:|^source \d+$|\.\w{2,4}$/i.test(part.doc.title) ? "" : part.doc.title.split(" | ")[0];
  const own = [part.opensSource ? sourceTitle : "", part.heading];
  const phrases = keyPhrases(material, part.extracts, material.rarity).slice(0, 4);
  return [...own, ...phrases].map((text) => capitalise(shorten(text ?? "", 100)));
}

function topicTags(topic: string): string[] {
  const words = tokenize(topic).filter(
    ({ kind, text }) => ["word", "name", "opener"].includes(kind) && text.length > 2,
  );
  return [...new Set(words.map(({ text }) => text.toLowerCase()))].slice(0, TAGS);
}
