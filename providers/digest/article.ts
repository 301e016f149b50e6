import { type Pace, pacer } from "../lexical/pace.ts";
import { termsOf } from "../lexical/tokens.ts";
import { briefArticle } from "./brief.ts";
import { chainOf, type Extract } from "./extracts.ts";
import { countRetakes, readFeedback, type Wishes } from "./feedback.ts";
import { bestOf, type Material, readMaterial, relevance, repeats } from "./material.ts";
import type { Outline, OutlineRequest } from "./outline.ts";
import { isRough } from "./prose.ts";
import { escapeMarkdown } from "./text.ts";

export interface ArticleRequest extends OutlineRequest {
  outline: Outline;
  words?: number;
}

interface Section {
  heading?: string;
  /** The sentences for the outline's points, then others that belong here, best first. */
  queue: Extract[];
  taken: Extract[];
}

const WORDS = 500;
/** A sentence answers a point that a person wrote if it has this much of it. */
const ANSWERS = 0.3;
const QUEUE = 200;
const PARAGRAPH_WORDS = 70;
/** A question, so that the claim check passes over it. */
const GAP = "*Is there a source for this section?*";

/**
 * Writes Markdown that follows an outline, out of the sources' own sentences, each with its citation.
 *
 * @example await digestArticle({ topic, sources, outline: await digestOutline({ topic, sources }), words: 400 });
 */
export async function digestArticle(request: ArticleRequest, signal?: AbortSignal): Promise<string> {
  const { topic, sources, outline, feedback = [] } = request;
  const pace = pacer(signal);
  const wishes = readFeedback(feedback);
  const material = await readMaterial(topic, sources, wishes, pace);
  const asked = wishes.words ?? request.words;
  if (material.extracts.length === 0)
    return briefArticle(outline, Math.round((asked ?? WORDS) * wishes.scale), feedback);

  const sections = await plan(material, outline, wishes, asked !== undefined || wishes.scale > 1, pace);
  const retakes = countRetakes(feedback, material.knows);
  const [opening] = sections;
  if (opening && retakes > 0) {
    const others = material.leads.filter((lead) => !opening.queue.includes(lead));
    const lead = others[(retakes - 1) % others.length];
    if (lead) opening.queue = [lead];
  }
  // "Shorter" is said of the draft that the reviewer saw, which thin sources may have kept under the target.
  const drafted = await fill(sections, asked ?? WORDS, pace);
  if (wishes.scale !== 1) await fill(sections, drafted * wishes.scale, pace);

  const blocks = sections.flatMap(({ heading, taken, queue }) => {
    if (heading === undefined) return paragraphs(taken);
    if (taken.length > 0) return [`## ${escapeMarkdown(heading)}`, ...paragraphs(taken)];
    // A section is left out if the reviewer asked for that, or if all that it had to say is said already.
    const dropped = queue.length > 0 || termsOf(heading).some((term) => wishes.avoid.has(term));
    return dropped ? [] : [`## ${escapeMarkdown(heading)}`, GAP];
  });
  return `${[`# ${escapeMarkdown(outline.title)}`, ...blocks].join("\n\n")}\n`;
}

async function plan(
  material: Material,
  outline: Outline,
  wishes: Wishes,
  widen: boolean,
  pace: Pace,
): Promise<Section[]> {
  const answer = async (text: string): Promise<Extract[]> => {
    const wanted = termsOf(text.slice(0, 1000));
    let best: [number, Extract[]] = [0, []];
    for (const part of material.parts) {
      const headed = part.heading === text ? 1 : 0;
      for (const extract of part.extracts) {
        if (extract.text === text) return [extract];
        const share = headed || relevance(material.rarity, wanted, extract.terms);
        if (share >= ANSWERS && share + extract.score / 20 > best[0]) best = [share + extract.score / 20, [extract]];
      }
      await pace();
    }
    return best[1];
  };
  const sections: Section[] = [{ queue: await answer(outline.description), taken: [] }];
  for (const { heading, points } of outline.sections) {
    const queue: Extract[] = [];
    for (const point of points) queue.push(...(await answer(point)));
    sections.push({ heading, queue: queue.length > 0 ? queue : await answer(heading), taken: [] });
  }
  if (sections.every(({ queue }) => queue.length === 0)) {
    sections[0]?.queue.push(...material.extracts.slice(0, 3));
    return sections;
  }

  const pointed = new Set(sections.flatMap(({ queue }) => queue));
  const body = sections.length > 1 ? sections.slice(1) : sections;
  const extras = new Map(body.map((section) => [section, [] as { extract: Extract; worth: number }[]]));
  for (const part of material.parts) {
    const own = body.some(({ queue }) => queue.some((point) => point.part === part));
    for (const extract of part.extracts.filter((extract) => !pointed.has(extract))) {
      const stressed = extract.terms.some((term) => wishes.stress.has(term));
      if (!own && !widen && !stressed) continue;
      const closeness = (point: Extract) =>
        (point.part === part ? 2 : Number(point.part.doc === part.doc)) +
        0.99 / Math.max(1, Math.abs(point.position - extract.position));
      const nearness = ({ queue }: Section) => Math.max(0, ...queue.map(closeness));
      const section = bestOf(body, nearness);
      if (!section || (nearness(section) < 1 && !stressed)) continue;
      extras.get(section)?.push({ extract, worth: extract.score + nearness(section) + (stressed ? 10 : 0) });
    }
    await pace();
  }
  for (const [{ queue }, more] of extras) {
    const best = more.sort((a, b) => b.worth - a.worth).slice(0, QUEUE);
    const urgent = best.filter(({ worth }) => worth > 10).splice(0, 2);
    queue.splice(1, 0, ...urgent.map(({ extract }) => extract));
    queue.push(...best.map(({ extract }) => extract));
  }
  return sections;
}

/** Gives each section a sentence in turn until the words are spent, and returns how many it used. */
async function fill(sections: Section[], words: number, pace: Pace): Promise<number> {
  const used = new Set<Extract>();
  const queues = sections.map((section) => ({ section, rest: section.queue.values() }));
  for (const section of sections) section.taken = [];
  let total = 0;
  for (let round = 0, moved = true; moved; round++) {
    moved = false;
    for (const { section, rest } of queues) {
      for (const extract of rest) {
        await pace();
        const chain = chainOf(extract).filter((link) => !section.taken.includes(link));
        if (chain.length === 0 || chain.some((link) => used.has(link)) || repeats(chain[0] ?? extract, used)) continue;
        const cost = chain.reduce((sum, link) => sum + link.words, 0);
        if (round > 0 && total + cost / 2 > words) break;
        for (const link of chain) used.add(link);
        section.taken.push(...chain);
        total += cost;
        moved = true;
        break;
      }
    }
  }
  return total;
}

/** Sentences keep their source's order. A paragraph ends with its source, or where the source's did once it is long. */
function paragraphs(taken: readonly Extract[]): string[] {
  const parts = [...new Set(taken.map(({ part }) => part.doc))];
  const ordered = taken.toSorted(
    (a, b) => parts.indexOf(a.part.doc) - parts.indexOf(b.part.doc) || a.position - b.position,
  );
  const result: string[][] = [];
  let words = 0;
  for (const [at, extract] of ordered.entries()) {
    const long = words >= (extract.opensParagraph ? PARAGRAPH_WORDS / 2 : PARAGRAPH_WORDS);
    const before = ordered[at - 1];
    const turns = before?.part !== extract.part || (extract.opensParagraph && isRough(before.text));
    if (!extract.needs && (long || turns)) {
      result.push([]);
      words = 0;
    }
    result.at(-1)?.push(`${escapeMarkdown(extract.text)} [${extract.part.doc.number}]`);
    words += extract.words;
    // Without a full stop, only the end of the paragraph shows where the sentence ends.
    if (!/\p{Sentence_Terminal}\P{L}?$/u.test(extract.text)) words = Infinity;
  }
  return result.map((sentences) => sentences.join(" "));
}
