import type { Doc } from "../lexical/index.ts";
import { pacer } from "../lexical/pace.ts";
import { termsOf, tokenize } from "../lexical/tokens.ts";
import { briefOutline } from "./brief.ts";
import { countRetakes, readFeedback } from "./feedback.ts";
import { type Material, readMaterial } from "./material.ts";
import { keyPhrases } from "./phrases.ts";
import { isGeneric } from "./prose.ts";
import { type Chosen, chooseSections } from "./sections.ts";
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

const TAGS = 5;

/**
 * Plans a digest: a section for each source, or for each main part of one or two, with its best sentences as points.
 *
 * @example const { sections } = await digestOutline({ topic: "Tidal power", sources });
 */
export async function digestOutline(request: OutlineRequest, signal?: AbortSignal): Promise<Outline> {
  const { topic, sources, feedback = [] } = request;
  const pace = pacer(signal);
  const wishes = readFeedback(feedback);
  const material = await readMaterial(topic, sources, wishes, pace);
  const title = capitalise(shorten(topic, 120));
  const lead = material.leads[countRetakes(feedback, material.knows) % material.leads.length];
  if (!lead) return briefOutline(title, topicTags(topic), feedback);

  const chosen = await chooseSections(material, lead, wishes, pace);
  const several = new Set(chosen.map(({ part }) => part.doc)).size > 1;
  const headings = new Set([title.toLowerCase()]);
  const sections: Outline["sections"] = [];
  for (const section of chosen) {
    const heading = headingsFor(material, section, several).find((text) => text && !headings.has(text.toLowerCase()));
    headings.add(heading?.toLowerCase() ?? "");
    sections.push({ heading: heading ?? title, points: section.points.map(({ text }) => text) });
    await pace();
  }
  const sample = [...new Set(chosen.flatMap(({ points }) => points.flatMap(({ part }) => part.extracts.slice(0, 5))))];
  const titled = new Set(termsOf([topic, ...chosen.map(({ part }) => part.doc.title.slice(0, 200))].join(" ")));
  const tags = keyPhrases(material, sample, (term) => (titled.has(term) ? 4 : 1)).slice(0, TAGS);
  return { title, description: shorten(lead.text, 300), tags: tags.map((tag) => tag.toLowerCase()), sections };
}

/** Headings for a section, best first: the source's own, then a key phrase that is more than one common word. */
function headingsFor(material: Material, { part, points, opensSource }: Chosen, several: boolean): string[] {
  const source = /^https?:|^source \d+$|^\S+\.\w{2,4}$/i.test(part.doc.title) ? "" : part.doc.title.split(/ \| |\n/)[0];
  const own = part.heading ?? "";
  const placed =
    several && source && isGeneric(own) ? `${shorten(source.split(/[:?] | [—–-] /)[0] ?? "", 80)}: ${own}` : own;
  const sample = [...new Set([...points, ...part.extracts])];
  const phrases = keyPhrases(material, sample, material.rarity)
    .filter((phrase) => !/^\p{Ll}+$/u.test(phrase) && points.some(({ text }) => text.includes(phrase)))
    .slice(0, 4);
  return [opensSource ? source : "", placed, ...phrases, shorten(points[0]?.text ?? "", 60)].map((text) =>
    capitalise(shorten(text ?? "", 100)),
  );
}

function topicTags(topic: string): string[] {
  const words = tokenize(topic).filter(
    ({ kind, text }) => ["word", "name", "opener"].includes(kind) && text.length > 2,
  );
  return [...new Set(words.map(({ text }) => text.toLowerCase()))].slice(0, TAGS);
}
