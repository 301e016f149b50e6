import type { z } from "zod";

export interface Message {
  role: "system" | "user" | "assistant";
  content: string;
}

export interface TextUsage {
  inputTokens: number;
  outputTokens: number;
  /** True when the server did not count, and the figures come from the length of the text. */
  estimated: boolean;
}

export interface TextCall {
  signal: AbortSignal;
  /** The most tokens to generate, reasoning included. */
  maxTokens?: number;
  /** Called once if the server began to answer, before the call returns or throws. */
  onUsage(usage: TextUsage): void;
  /** The next piece of a streamed answer. Structured calls do not use it. */
  onText?(text: string): void;
  /** All the text so far turned out to be reasoning: drop it. */
  onDiscard?(): void;
}

/** What a structured answer must look like. */
export interface Shape<Value> {
  name: string;
  schema: z.ZodType<Value>;
}

/** A call gives a whole answer, or throws a `ProviderError` or the reason of its signal. */
export interface TextModel {
  name: string;
  /** Resolves to exactly what `onText` was given since the last `onDiscard`. */
  stream(messages: readonly Message[], call: TextCall): Promise<string>;
  structured<Value>(messages: readonly Message[], shape: Shape<Value>, call: TextCall): Promise<Value>;
}
