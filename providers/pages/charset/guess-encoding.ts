import { analyse } from "chardet";
import iconv from "iconv-lite";

const SAMPLE_BYTES = 16_384;
const WESTERN = "windows-1252";
const MULTI_BYTE = ["shift_jis", "gb18030", "big5", "euc-jp", "euc-kr"];
const SINGLE_BYTE = [WESTERN, "windows-1251", "windows-1250", "macintosh", "cp850"];

/** What text looks like when it is decoded with the wrong encoding, and how much each sight counts. */
const SYMPTOMS: readonly (readonly [RegExp, number])[] = [
  [/[\ufffd\u0080-\u009f\p{Co}]/gu, 3],
  [/[\u2500-\u259f\uff61-\uff9f¤¦¨¯¸ƒˆ˜˘˙˛˝ˇ]/g, 1],
  [/(?<=\p{L})(?![\p{ASCII}’´·–—…、。，．・：；！？（）「」『』《》“”～])[\p{S}\p{P}\p{No}](?=\p{L})/gu, 1],
  [/(?<=\p{Ll})(?![A-Z])\p{Lu}|(?<![a-z])\p{Ll}(?=\p{Lu})|(?<=\p{Lu}{2})(?![a-zß])\p{Ll}/gu, 1],
  [/(?<!\p{L})(?![A-Z])\p{Lu}(?=\p{Lu}\p{Ll})/gu, 1],
  [/[À-ÖØ-öø-ž](?=[À-ÖØ-öø-ž]{2})/g, 1],
  [/(?<=[a-z])[\u0370-\u06ff\u0e00-\u0e7f]|[\u0370-\u06ff\u0e00-\u0e7f](?=[a-z])/gi, 1],
  [/(?<=[a-z])[\p{sc=Han}\p{sc=Hangul}](?![^\p{ASCII}])|(?<![^\p{ASCII}])[\p{sc=Han}\p{sc=Hangul}](?=[a-z])/giu, 1],
];

/**
 * Chooses the encoding of bytes that are not Unicode. A declaration is kept unless the text plainly contradicts it.
 * chardet ranks the rest, but on short texts it is often wrong, so each candidate's result is inspected too.
 */
export function guessEncoding(bytes: Buffer, declared: string[]): string {
  const sample = sampleOf(bytes);
  const foreignBytes = sample.filter((byte) => byte >= 0x80).length;
  const ranked = analyse(sample).filter(({ name }) => !/^(utf|ascii|iso-2022)/i.test(name));
  const confidence = new Map<string, number>();
  for (const match of ranked.toReversed()) confidence.set(windowsName(match.name), match.confidence / 100);

  // Servers declare Western text by default, so that claim is worth less than any other.
  const trust = (encoding: string) => {
    if (declared.includes(encoding)) return encoding === WESTERN ? 0.2 : 0.6;
    return (confidence.get(encoding) ?? 0) * 0.15 + (encoding === WESTERN ? 0.02 : 0);
  };
  const candidates = [...new Set([...declared, ...SINGLE_BYTE, ...MULTI_BYTE, ...confidence.keys()])];
  const scored = candidates
    .filter((encoding) => iconv.encodingExists(encoding) && !/^utf/i.test(encoding))
    .map((encoding) => ({ encoding, score: trust(encoding) - oddness(iconv.decode(sample, encoding)) / foreignBytes }));
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).encoding;
}

/** The stretches that hold non-ASCII bytes, since a page's markup and scripts say nothing about its encoding. */
function sampleOf(bytes: Buffer): Buffer {
  let sample = "";
  for (const [stretch] of bytes.toString("latin1").matchAll(/[^<>\n]+/g)) {
    if (/[\x80-\xff]/.test(stretch)) sample += `${stretch.slice(Math.max(0, stretch.search(/[\x80-\xff]/) - 200))}\n`;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return Buffer.from(sample.slice(0, SAMPLE_BYTES), "latin1");
}

function windowsName(name: string): string {
  return name === "ISO-8859-1" ? WESTERN : name.toLowerCase();
}

function oddness(text: string): number {
  return SYMPTOMS.reduce((sum, [symptom, weight]) => sum + weight * (text.match(symptom)?.length ?? 0), 0);
}
