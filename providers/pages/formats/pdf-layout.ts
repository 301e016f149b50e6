import type { StructuredTextItem } from "unpdf";

interface Line {
  text: string;
  page: number;
  left: number;
  right: number;
  y: number;
  size: number;
}

const SENTENCE_END = /[.!?:。！？]["'”’)\]]?$/;
const LIST_MARKER = /^([•◦▪‣●■]|[–*-] |\(?\d{1,2}[.)] |\[\d+\] )/;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}、。，]$/u;

/** A PDF holds placed pieces of text. This joins them into paragraphs by their size and spacing, in the file's order. */
export function layOut(pages: StructuredTextItem[][]): { paragraphs: string[]; headline?: string } {
  const lines = withoutRunningHeads(pages.map(linesOf));
  const leading = usualLeading(lines);
  const words = new Set(lines.flatMap((line) => line.text.toLowerCase().match(/[\p{L}-]+/gu) ?? []));
  const paragraphs: { lines: string[]; first: Line }[] = [];
  lines.forEach((line, index) => {
    const previous = lines[index - 1];
    if (previous && continues(previous, line, leading)) paragraphs.at(-1)?.lines.push(line.text);
    else paragraphs.push({ lines: [line.text], first: line });
  });
  const opening = paragraphs.filter(({ first }) => first.page === 0).slice(0, 10);
  const [largest] = opening.toSorted((a, b) => b.first.size - a.first.size);
  const standsOut = largest && largest.first.size > median(lines.map((line) => line.size)) * 1.1;
  return {
    paragraphs: paragraphs.map((paragraph) => joinLines(paragraph.lines, words)),
    headline: standsOut ? joinLines(largest.lines, words) : undefined,
  };
}

function linesOf(items: StructuredTextItem[], page: number): Line[] {
  const lines: Line[] = [];
  for (const { str, x, y, width, fontSize } of items) {
    const line = lines.at(-1);
    if (line && (str.trim() === "" || Math.abs(y - line.y) < Math.max(line.size, fontSize) * 0.6)) {
      line.text += x - line.right > fontSize * 0.2 ? ` ${str}` : str;
      if (str.trim() === "") continue;
      line.right = x + width;
      if (str.length > line.text.length / 2) Object.assign(line, { y, size: fontSize });
    } else if (str.trim() !== "") lines.push({ text: str, page, left: x, right: x + width, y, size: fontSize });
  }
  return lines.map((line) => ({ ...line, text: line.text.replace(/\s+/g, " ").trim() }));
}

/** Drops page numbers, and first or last lines that recur in the same place on most pages. */
function withoutRunningHeads(pages: Line[][]): Line[] {
  const keyOf = (line: Line) => `${Math.round(line.y)} ${line.text.replace(/^\d+\b|\b\d+( (of|\/) \d+)?$/g, "")}`;
  const edges = new Set(pages.flatMap((lines) => (lines.length > 2 ? [...lines.slice(0, 1), ...lines.slice(-1)] : [])));
  const counts = new Map<string, number>();
  for (const line of edges) counts.set(keyOf(line), (counts.get(keyOf(line)) ?? 0) + 1);
  const recurs = (line: Line) => (counts.get(keyOf(line)) ?? 0) >= Math.max(3, pages.length * 0.4);
  return pages.flat().filter((line) => !(edges.has(line) && (recurs(line) || line.text === `${line.page + 1}`)));
}

/** The distance between the lines of a paragraph, in font sizes. */
function usualLeading(lines: Line[]): number {
  const gaps = lines.flatMap((line, index) => {
    const gap = ((lines[index - 1]?.y ?? 0) - line.y) / line.size;
    return gap > 0.8 && gap < 2.6 && !SENTENCE_END.test(lines[index - 1]?.text ?? "") ? [gap] : [];
  });
  return gaps.length > 2 ? median(gaps) : 1.4;
}

function continues(previous: Line, line: Line, leading: number): boolean {
  if (Math.abs(line.size - previous.size) > previous.size * 0.08 || LIST_MARKER.test(line.text)) return false;
  const ended = SENTENCE_END.test(previous.text);
  const inNewColumn = line.page !== previous.page || line.y > previous.y;
  if (inNewColumn) return !ended && /^\p{Ll}/u.test(line.text);
  if (previous.y - line.y > line.size * leading * 1.2) return false;
  if (/^\p{Ll}/u.test(line.text)) return true;
  const shortfall = line.right - previous.right;
  if (shortfall > (line.right - line.left) * 0.35) return false;
  return !(ended && line.left - previous.left > line.size * 0.7);
}

/** A hyphen at the end of a line is dropped, unless the document spells the word with one elsewhere. */
function joinLines(lines: string[], words: Set<string>): string {
  const joined = lines.map((line, index) => {
    const next = lines[index + 1];
    if (next === undefined || UNSPACED.test(line)) return line;
    const start = /\p{L}+-$/u.exec(line.slice(-40))?.[0];
    if (!start) return `${line} `;
    const rest = /^\p{Ll}+/u.exec(next)?.[0];
    return !rest || words.has(start.toLowerCase() + rest) ? line : line.slice(0, -1);
  });
  return joined.join("");
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) / 2)] ?? 0;
}
