/** Parsers for the values of flags, so that a slip is refused before a server is started. */
import { InvalidArgumentError } from "commander";
import type { Budget } from "../index.ts";

const partsOf = (text: string) => text.split(",").map((part) => part.trim().toLowerCase());

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function notBlank(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError("It must not be empty.");
}

export const idPrefix = (text: string): string => notBlank(text).trim().toLowerCase();

export const whole = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
};

/** For a flag that is repeated or has commas. `none` gives an empty list. */
export const someOf =
  (choices: readonly string[]) =>
  (text: string, earlier: string[] = []) => {
    if (text.toLowerCase() === "none") return [];
    if (partsOf(text).every((part) => choices.includes(part))) return [...earlier, ...partsOf(text)];
    throw new InvalidArgumentError(`Choose from ${choices.join(", ")}, or say none.`);
  };

export function budget(text: string, earlier: Budget = {}): Budget {
  const limits = partsOf(text).map((part) => {
    if (!/^((tokens|images)=\d+|usd=\d*\.?\d+)$/.test(part)) {
      throw new InvalidArgumentError("It must look like tokens=50000, images=2 or usd=0.50.");
    }
    const [unit, amount] = part.split("=");
    return [unit, Number(amount)];
  });
  return { ...earlier, ...Object.fromEntries(limits) };
}
