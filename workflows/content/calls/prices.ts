import { z } from "zod";

const dollars = z.number().min(0);

/** By model or service: dollars for a million `input` and `output` tokens, or for one `call`. */
export const pricesSchema = z.record(
  z.string(),
  z.union([z.strictObject({ input: dollars, output: dollars }), z.strictObject({ call: dollars })], {
    error: 'must be {"input", "output"} or {"call"}, in dollars',
  }),
);

export type Prices = z.infer<typeof pricesSchema>;

export interface Tokens {
  inputTokens: number;
  outputTokens: number;
}

const FREE = new Set(["searxng", "cover"]);

/** What one call costs, or null if that is not known. */
export function costOf(prices: Prices, name: string, tokens?: Tokens): number | null {
  const price = Object.hasOwn(prices, name) ? prices[name] : undefined;
  if (!price) return FREE.has(name) ? 0 : null;
  if ("call" in price) return price.call;
  return tokens ? (tokens.inputTokens * price.input + tokens.outputTokens * price.output) / 1e6 : null;
}
