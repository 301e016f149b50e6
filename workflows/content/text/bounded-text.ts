import { z } from "zod";

const fits = (text: string, most: number) =>
  text.length <= most || (text.length <= most * 2 && [...text].length <= most);

/** Text with something in it, and at most this many characters. An emoji counts as one, as JSON Schema has it. */
export const boundedText = (most: number) =>
  z
    .string()
    .refine((text) => /[^\s\0\u200b]/.test(text), "must not be empty")
    .refine((text) => fits(text, most), `must be at most ${most.toLocaleString("en")} characters`)
    .meta({ minLength: 1, maxLength: most });

/** The same text whichever editor saved it. */
export const withPlainEndings = (text: string): string => text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

/** One line, cut to about this many characters. */
export function shorten(text: string, most: number): string {
  const line = oneLine(text);
  if (line.length <= most) return line;
  const head = line.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "");
  return `${head.replace(/ \S{0,20}$/, "")}…`;
}
