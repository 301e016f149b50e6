import type { Run } from "../index.ts";

/** Enough of an id to be unique in practice. Every command takes it. */
export const shortId = (id: string): string => id.slice(0, 8);

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

export function duration(ms: number): string {
  if (ms < 59_950) return `${(Math.max(0, ms) / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function ago(time: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(time)) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${minutes} min ago`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)} h ago` : `${Math.floor(minutes / 1440)} days ago`;
}

/** Only what was used, and a cost only when it is known. */
export function spent({ tokens, images, usd }: Run["usage"]): string[] {
  const cost = usd && `$${usd.toFixed(usd < 0.1 ? 4 : 2)}`;
  return [tokens && count(tokens, "token"), images && count(images, "image"), cost].flatMap((part) => part || []);
}

/** A word of a command that a person is told to type. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
