import type { Draft } from "../page.ts";

const TITLE_LENGTH = 150;

/** The text is kept as written. Its first line is the title if it is short and does not end like a sentence. */
export function readText(text: string): Draft[] {
  const first = text.trimStart().split("\n", 1)[0]?.trim() ?? "";
  const isTitle = first.length <= TITLE_LENGTH && !/[.,;:。，、]$/.test(first);
  return [{ text, title: isTitle ? first : undefined }];
}
