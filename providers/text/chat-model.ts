import { connect, type ModelOptions } from "../openai/client.ts";
import { createGate } from "../remote/gate.ts";
import { type JsonFormat, toJsonFormat } from "./json-format.ts";
import { negotiate } from "./negotiate.ts";
import { parseAnswer } from "./parse-answer.ts";
import { readAnswer } from "./read-answer.ts";
import { readPieces } from "./read-pieces.ts";
import type { Message, TextCall, TextModel } from "./text-model.ts";

export interface TextModelOptions extends ModelOptions {
  /** The longest silence before the first chunk or between two. Node's fetch gives up by itself at five minutes. */
  stallMs?: number;
}

/**
 * A model behind Chat Completions, at OpenAI or on any compatible server.
 *
 * @example
 * const model = createTextModel({ baseUrl: "http://localhost:11434/v1", model: "qwen3", concurrency: 2 });
 * const article = await model.stream([{ role: "user", content: "Write about tides." }], { signal, onUsage, onText });
 */
export function createTextModel(options: TextModelOptions): TextModel {
  const { model, concurrency, stallMs = 120_000 } = options;
  const server = connect(options, "TEXT_MODEL");
  const gate = createGate(server.service, { concurrency, silenceMs: stallMs });
  const ask = negotiate(server);

  const complete = (messages: readonly Message[], call: TextCall, format?: JsonFormat) =>
    gate(call.signal, async ({ signal, progress }) => {
      const { response, sent } = await ask({ model, messages, maxTokens: call.maxTokens, format }, signal);
      return readAnswer(readPieces(server, response), { service: server.service, sent, call, progress });
    });

  return {
    name: model,
    stream: (messages, call) => complete(messages, call),
    async structured(messages, shape, call) {
      const unwatched = { ...call, onText: undefined, onDiscard: undefined };
      return parseAnswer(await complete(messages, unwatched, toJsonFormat(shape)), shape.schema);
    },
  };
}
