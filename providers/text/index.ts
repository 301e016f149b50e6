export { createTextModel, type TextModelOptions } from "./chat-model.ts";
export type { Message, Shape, TextCall, TextModel, TextUsage } from "./text-model.ts";
