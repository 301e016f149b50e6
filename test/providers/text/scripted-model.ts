import {
  createTextModel,
  type Message,
  type TextCall,
  type TextModelOptions,
  type TextUsage,
} from "../../../providers/text/index.ts";
import { type Reply, scriptedServer } from "../../support/scripted-server.ts";

export const question: Message[] = [{ role: "user", content: "Write about tides." }];

export async function scriptedModel(replies: Reply[], options: Partial<TextModelOptions> = {}) {
  const server = await scriptedServer(...replies);
  return {
    server,
    model: createTextModel({ baseUrl: `${server.url}/v1`, model: "quill", concurrency: 4, ...options }),
  };
}

/** A call that keeps what it is told. A discard shows in `heard` as null. */
export function recordedCall(overrides: Partial<TextCall> = {}) {
  const usages: TextUsage[] = [];
  const heard: (string | null)[] = [];
  const call: TextCall = {
    signal: new AbortController().signal,
    onUsage: (usage) => usages.push(usage),
    onText: (text) => heard.push(text),
    onDiscard: () => heard.push(null),
    ...overrides,
  };
  return { ...call, usages, heard };
}
