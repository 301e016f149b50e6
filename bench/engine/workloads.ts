/** The work inside the steps, which every engine shares. Each value depends on the one before, so none can be skipped. */
import { crc32 } from "node:zlib";

export const OUTPUT_BYTES = 5120;
export const CHANNELS = ["linkedin", "x"];

/** What each engine implements. A call resolves when the run's result is committed. */
export interface Contender {
  /** Outline, article, a post for each channel side by side, and a step that collects them: five steps. */
  content(seed: number): Promise<string>;
  /** `size` steps, one after another. */
  chain(seed: number, size: number): Promise<number>;
  /** One step that starts `size` steps, and one that collects their results in order. */
  fanOut(seed: number, size: number): Promise<number>;
}

export type Workload = keyof Contender;

export const range = (length: number) => Array.from({ length }, (_, index) => index);

/** Made-up words of which a few are common, so that the text compresses about as prose does. */
const words = range(4000).map((number) => (crc32(`word ${number}`) % 36 ** (2 + (number % 5))).toString(36));
const corpus = range(40_000)
  .map(
    (number) =>
      words[Math.floor(words.length ** (crc32(`place ${number}`) / 2 ** 32)) - 1] + (number % 60 ? " " : ".\n"),
  )
  .join("");

/** Stands for a model: 5 KB of text that follows from all that it is given. */
export function write(...given: (string | number)[]): string {
  const start = given.reduce<number>((sum, part) => crc32(String(part), sum), 0) % (corpus.length - OUTPUT_BYTES);
  return corpus.slice(start, start + OUTPUT_BYTES);
}

export const advance = (value: number): number => crc32(String(value));
export const combine = (values: number[]): number => crc32(values.join());
export const branches = (seed: number, size: number): number[] => range(size).map((index) => seed + index);

/** The right answers, worked out with no engine. */
export const expected = {
  content(seed: number) {
    const article = write(write(seed));
    return write(...CHANNELS.map((channel) => write(article, channel)));
  },
  chain: (seed: number, size: number) => range(size).reduce(advance, seed),
  fanOut: (seed: number, size: number) => combine(branches(seed, size).map(advance)),
};
