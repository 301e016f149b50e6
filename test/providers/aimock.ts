import { LLMock } from "@copilotkit/aimock";
import { onTestFinished } from "vitest";

/** An independent imitation of OpenAI and Tavily, for the current test. */
export async function startAimock(): Promise<LLMock> {
  const mock = await LLMock.create({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => mock.stop());
  return mock;
}
