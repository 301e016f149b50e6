import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { createTextModel } from "../../../providers/text/index.ts";
import { parseAnswer } from "../../../providers/text/parse-answer.ts";
import { completion, delta, events, finish, says } from "../../support/scripted-server.ts";
import { startAimock } from "../aimock.ts";
import { failure } from "../failure.ts";
import { question, recordedCall, scriptedModel } from "./scripted-model.ts";

const shape = { name: "outline", schema: z.object({ title: z.string(), points: z.array(z.string()) }) };
const outline = { title: "Tides", points: ["Moon"] };
const text = JSON.stringify(outline);

test("aimock is sent a strict schema, and its answer is parsed and not shown to watchers", async () => {
  const mock = await startAimock();
  mock.on({ responseFormat: "json_schema" }, { content: text }, { chunkSize: 4 });
  const model = createTextModel({ baseUrl: `${mock.url}/v1`, model: "m", concurrency: 1 });
  const call = recordedCall();
  expect(await model.structured(question, shape, call)).toEqual(outline);
  expect(call.heard).toEqual([]);
  expect(call.usages).toHaveLength(1);
  expect(mock.getLastRequest()?.body?.response_format).toMatchObject({
    json_schema: {
      name: "outline",
      strict: true,
      schema: { required: ["title", "points"], additionalProperties: false },
    },
  });
});

test("an answer that is not streamed is read too", async () => {
  const { model } = await scriptedModel([completion(text)]);
  expect(await model.structured(question, shape, recordedCall())).toEqual(outline);
});

test("a schema that cannot be strict is sent as it is, and its defaults and transforms apply", async () => {
  const { model, server } = await scriptedModel([says('{"n": "4"}')]);
  const schema = z.object({ n: z.string().transform(Number), note: z.string().optional(), k: z.int().default(1) });
  expect(await model.structured(question, { name: "a count", schema }, recordedCall())).toEqual({ n: 4, k: 1 });
  expect(server.requests[0]?.body.response_format).toMatchObject({ json_schema: { name: "a_count", strict: false } });
});

test("a compatible server's model reads the schema in its one system message", async () => {
  const { model, server } = await scriptedModel([says(text)]);
  await model.structured([{ role: "system", content: "Be brief." }, ...question], shape, recordedCall());
  const system = { role: "system", content: expect.stringMatching(/^Be brief\..*"points"/s) };
  expect(server.requests[0]?.body.messages).toEqual([system, ...question]);
});

test.each([
  ["in a fence", `\`\`\`json\n${text}\n\`\`\``],
  ["among prose", `Here's the outline, from [1]:\n${text}\nThat's all.`],
  ["after reasoning", `<think>{"title": "Draft", "points": [</think>${text}`],
  ["after a lone closing tag", `{"title": "Draft"</think>${text}`],
  ["with trailing commas", '{"title": "Tides", "points": ["Moon",],}'],
  ["with bare keys and single quotes", "{title: 'Tides', points: ['Moon']}"],
  ["with a comment and no comma", '{"title": "Tides" // it\'s {short\n "points": ["Moon"]}'],
  ["twice", `${text}\n${text}`],
])("JSON %s is read without another request", async (_, answer) => {
  const { model, server } = await scriptedModel([says(answer)]);
  expect(await model.structured(question, shape, recordedCall())).toEqual(outline);
  expect(server.requests).toHaveLength(1);
});

test.each([
  ["prose", "I would start with the Moon.", "not valid JSON"],
  ["a wrong type", '{"title": "Tides", "points": [3]}', "points.0: Invalid input: expected string"],
  ["a missing field", '{"points": []}', "title:"],
  ["a list in place of an object", `See: [${text}]`, "expected object"],
  ["truncated JSON", '{"title": "Tides", "points": ["Moon", "Su', "incomplete"],
  ["a draft and then truncated JSON", `${text} Better: {"title": "Ti`, "incomplete"],
  ["a pair of different answers", `${text} {"title": "Waves", "points": []}`, "several"],
])("%s comes back for repair, with the answer and its fault", async (_, answer, words) => {
  const { model } = await scriptedModel([says(answer)]);
  const call = recordedCall();
  const error = await failure(model.structured(question, shape, call));
  expect(error).toMatchObject({ code: "invalid_answer", retryable: true, answer });
  expect(error.message).toContain(words);
  expect(call.usages).toHaveLength(1);
});

test("valid JSON is refused when the model ran out of tokens", async () => {
  const { model } = await scriptedModel([events([delta(text), finish("length")])]);
  expect(await failure(model.structured(question, shape, recordedCall()))).toMatchObject({ code: "answer_cut_off" });
});

describe("any object", () => {
  const seeded = { seed: 77, numRuns: 1000 };
  const tricky = fc.string({ unit: fc.constantFrom(..."a {}[]\"'\\/*`,:\n") });
  const objects = fc
    .dictionary(tricky, fc.oneof(tricky, fc.array(tricky), fc.jsonValue()))
    .map((o) => JSON.stringify(o));

  test("is read from a fence unchanged", () => {
    const property = fc.property(objects, (json) => {
      expect(parseAnswer(`\`\`\`json\n${json}\n\`\`\``, z.unknown())).toEqual(JSON.parse(json));
    });
    fc.assert(property, seeded);
  });

  test("is refused wherever it is truncated, even by a schema that takes anything", () => {
    const property = fc.property(objects, fc.nat(), (json, cut) => {
      expect(() => parseAnswer(json.slice(0, 1 + (cut % (json.length - 1))), z.unknown())).toThrow("incomplete");
    });
    fc.assert(property, seeded);
  });
});
