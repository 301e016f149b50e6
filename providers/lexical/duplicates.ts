import { UNSPACED } from "./measure.ts";
import { type Pace, pacer } from "./pace.ts";

const BINS = 256;
const EMPTY = 0xffffffff;
const SHINGLE = 4;
const SAME = 0.8;
const WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}]){1,60}`, "gu");
const TRACKING = /^(?:utm_.*|fbclid|gclid|dclid|msclkid|igshid|mc_[ce]id|ref_src|_ga)$/i;

/** Keeps the first of any documents that have the same address, or share about 80% of their four-word runs. */
export async function dropDuplicates<T extends { text: string; url?: string }>(
  docs: readonly T[],
  signal?: AbortSignal,
): Promise<T[]> {
  const pace = pacer(signal);
  const addresses = new Set<string>();
  const kept: { doc: T; sketch: Uint32Array }[] = [];
  for (const doc of docs) {
    const address = doc.url && canonicalUrl(doc.url);
    if (address && addresses.has(address)) continue;
    if (address) addresses.add(address);
    const sketch = await sketchOf(doc.text, pace);
    if (!kept.some((other) => other.doc.text === doc.text || resemblance(other.sketch, sketch) >= SAME)) {
      kept.push({ doc, sketch });
    }
    await pace();
  }
  return kept.map(({ doc }) => doc);
}

function canonicalUrl(address: string): string {
  if (!URL.canParse(address)) return address;
  const { host, pathname, searchParams, hash } = new URL(address);
  const query = new URLSearchParams([...searchParams].filter(([name]) => !TRACKING.test(name)));
  query.sort();
  const route = /^#[!/]/.test(hash) ? hash : "";
  return `${host.replace(/^(?:www|m)\./, "")}${pathname.replace(/\/(?:index\.html?)?$/, "")}?${query}${route}`;
}

/** One-permutation MinHash: the smallest shingle hash that falls in each bin. */
async function sketchOf(text: string, pace: Pace): Promise<Uint32Array> {
  const sketch = new Uint32Array(BINS).fill(EMPTY);
  const recent: string[] = [];
  const add = () => {
    const value = hashOf(recent.join(" "));
    sketch[value % BINS] = Math.min(sketch[value % BINS] ?? EMPTY, value);
  };
  let count = 0;
  for (const [word] of text.matchAll(WORD)) {
    if (recent.push(word.toLowerCase()) > SHINGLE) recent.shift();
    if (recent.length === SHINGLE) add();
    if (++count % 500 === 0) await pace();
  }
  if (count > 0 && count < SHINGLE) add();
  return sketch;
}

/** FNV-1a, with its high bits folded down because the bin comes from the low ones. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 16)) >>> 0;
}

function resemblance(a: Uint32Array, b: Uint32Array): number {
  let used = 0;
  let equal = 0;
  for (let bin = 0; bin < BINS; bin++) {
    if (a[bin] === EMPTY && b[bin] === EMPTY) continue;
    used++;
    if (a[bin] === b[bin]) equal++;
  }
  return used && equal / used;
}
