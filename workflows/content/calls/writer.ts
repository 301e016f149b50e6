import { z } from "zod";
import { type Context, StepError } from "../../../engine/index.ts";
import { type Message, type Prompt, type StructuredPrompt, toMessages } from "../../../prompts/prompt.ts";
import type { Voice } from "../../../prompts/voice.ts";
import { estimateTokens } from "../../../providers/lexical/index.ts";
import { ProviderError } from "../../../providers/provider-error.ts";
import type { TextModel } from "../../../providers/text/index.ts";
import type { ContentContext, ContentServices } from "../services.ts";
import { isRefusal } from "../text/answer.ts";
import { shorten } from "../text/bounded-text.ts";
import { voiceOf } from "../voice.ts";
import { costOf, type Tokens } from "./prices.ts";

/** Tokens are counted by estimate before a call, and tokenizers differ, so a reservation errs on the high side. */
const INPUT_MARGIN = 1.3;
/** Room for a model that reasons before it answers. It grows with each attempt, in case that was what failed. */
const REASONING_TOKENS = 4000;

type Caller = Pick<Context, "signal" | "spend"> & {
  attempt?: number;
  services: Pick<ContentServices, "prices"> & { instructions: Pick<ContentServices["instructions"], "get"> };
};
type Call = Parameters<TextModel["stream"]>[1];

interface Options {
  /** Tells one call from another of the same prompt in one step. */
  key?: string;
  /** How many tokens a good answer has. */
  expect: number;
}

/** A model at work for one step: each call is reserved from the budget, counted, and stored once it has finished. */
export class Writer {
  readonly #model: TextModel;
  readonly #caller: Caller;
  readonly #voice: Voice;

  constructor(model: TextModel, caller: Caller, voice: Voice) {
    this.#model = model;
    this.#caller = caller;
    this.#voice = voice;
  }

  /** Streams its text to `watchers`, also when the text is read back from an earlier attempt. */
  async write<Input>(
    prompt: Prompt<Input>,
    input: Input,
    watchers: Context["text"],
    options: Options & { isUsable(text: string): boolean },
  ): Promise<string> {
    const messages = await this.#messages(prompt, input);
    let streamed = false;
    const text = await this.#spend(prompt.name, messages, 0, options, async (call) => {
      streamed = true;
      const answer = await this.#model.stream(messages, {
        ...call,
        onText: watchers.write,
        onDiscard: watchers.discard,
      });
      // Thrown before the answer is stored, so that the next attempt asks again.
      const refused = isRefusal(answer);
      if (!refused && options.isUsable(answer)) return answer;
      const message = `${this.#model.name} ${refused ? "declined to write the" : "wrote no usable"} ${prompt.name}: “${shorten(answer, 200)}”`;
      throw new StepError(refused ? "model_refused" : "invalid_answer", message, { retryable: true });
    });
    if (!streamed) watchers.write(text);
    return text;
  }

  /** An answer that does not fit the schema goes back to the model once, with what was wrong. */
  async answer<Input, Answer>(
    prompt: StructuredPrompt<Input, Answer>,
    input: Input,
    options: Options,
  ): Promise<Answer> {
    const { name, schema } = prompt;
    // A compatible server is sent the schema twice: as a format, and in the prompt.
    const schemaTokens = 2 * estimateTokens(JSON.stringify(z.toJSONSchema(schema)));
    const ask = (messages: Message[]) =>
      this.#spend(name, messages, schemaTokens, options, (call) =>
        this.#model.structured(messages, { name, schema }, call),
      );
    const messages = await this.#messages(prompt, input);
    return ask(messages).catch((error) => {
      if (!(error instanceof ProviderError && error.code === "invalid_answer" && error.answer)) throw error;
      return ask([
        ...messages,
        { role: "assistant", content: error.answer.slice(0, 8000) },
        { role: "user", content: `${error.message} Answer again, with only the JSON that was asked for.` },
      ]);
    });
  }

  async #messages<Input>(prompt: Prompt<Input>, input: Input): Promise<Message[]> {
    return toMessages(prompt, input, this.#voice, await this.#caller.services.instructions.get(prompt.name));
  }

  #spend<Value>(
    name: string,
    messages: Message[],
    extra: number,
    options: Options,
    send: (call: Call) => Promise<Value>,
  ) {
    const { signal, services, attempt = 1 } = this.#caller;
    const provider = this.#model.name;
    const usd = (tokens: Tokens) => costOf(services.prices, provider, tokens);
    const inputTokens = Math.ceil(
      INPUT_MARGIN * messages.reduce((sum, { content }) => sum + estimateTokens(content) + 8, extra),
    );
    const amounts = (outputTokens: number) => ({
      tokens: inputTokens + outputTokens,
      usd: usd({ inputTokens, outputTokens }) ?? undefined,
    });
    const [least, most] = [Math.ceil(options.expect / 2), options.expect * 2 + REASONING_TOKENS * attempt];
    const key = options.key ? `${name}:${options.key}` : name;

    return this.#caller.spend(key, { least: amounts(least), most: amounts(most) }, async ({ share, record }) => {
      const maxTokens = share === undefined ? undefined : Math.floor(least + share * (most - least));
      try {
        return await send({ signal, maxTokens, onUsage: (usage) => record({ provider, ...usage, usd: usd(usage) }) });
      } catch (error) {
        const starved =
          share !== undefined && share < 1 && error instanceof ProviderError && error.code === "answer_cut_off";
        if (!starved) throw error;
        const message = `The budget left ${maxTokens} tokens for the ${name}, which was not enough. Retry the run with a higher budget.`;
        throw new StepError("budget_exceeded", message, { cause: error });
      }
    });
  }
}

/** The run's model, or nothing when the digest writer stands in its place. */
export async function writerFor(ctx: ContentContext): Promise<Writer | undefined> {
  const { model } = ctx.services;
  return model && new Writer(model, ctx, await voiceOf(ctx));
}
