import fc from "fast-check";
import { expect, test } from "vitest";
import { createThinkFilter } from "../../../providers/text/think-filter.ts";

const seeded = { seed: 20_261, numRuns: 3000 };
const cuts = fc.array(fc.integer({ min: 0, max: 12 }), { maxLength: 80 });
const soup = (...parts: string[]) => fc.array(fc.constantFrom(...parts), { maxLength: 14 }).map((all) => all.join(""));
const nearTags = ["a", " ", "\n", "<", "</", "<thin", "</think", "<b>", "潮"];

function filter(input: string, sizes: number[] = []) {
  const shown = [""];
  const think = createThinkFilter({
    onText: (text) => shown.push(shown.pop() + text),
    onDiscard: () => shown.push(""),
  });
  let at = 0;
  for (const size of sizes) {
    think.push(input.slice(at, at + size));
    at += size;
  }
  think.push(input.slice(at));
  return { ...think.end(), shown };
}

test("only the text between think blocks is shown, however the stream is chunked", () => {
  const parts = fc.array(fc.record({ thought: soup(...nearTags, "SECRET", "<think>"), said: soup(...nearTags) }));
  const property = fc.property(soup(...nearTags), parts, cuts, (opening, parts, sizes) => {
    const input = opening + parts.map(({ thought, said }) => `<think>${thought}</think>${said}`).join("");
    const text = (opening + parts.map(({ said }) => said).join("")).trimStart();
    expect(filter(input, sizes)).toEqual({ text, thinking: false, shown: [text] });
  });
  fc.assert(property, seeded);
});

test("a lone closing tag discards what came before it, however the stream is chunked", () => {
  const property = fc.property(soup(...nearTags), soup(...nearTags), cuts, (thought, said, sizes) => {
    const { text, shown } = filter(`${thought}</think>${said}`, sizes);
    expect(text).toBe(said.trimStart());
    expect(shown).toEqual([thought.trimStart(), text]);
  });
  fc.assert(property, seeded);
});

test("chunking never changes the outcome of any mix of tags, fragments and backticks", () => {
  const input = soup(...nearTags, "<think>", "</think>", "`", "`<think>`", "`</think>`", "k>", ">");
  const property = fc.property(input, cuts, (input, sizes) => {
    const whole = filter(input);
    expect(filter(input, sizes)).toEqual(whole);
    expect(filter(input, Array(input.length).fill(1))).toEqual(whole);
    expect(whole.shown.at(-1)).toBe(whole.text);
  });
  fc.assert(property, seeded);
});

test("an article may name the tags in inline code", () => {
  const article = "Reasoning sits between `<think>` and `</think>`";
  expect(filter(article)).toEqual({ text: article, thinking: false, shown: [article] });
});

test("a closing tag between two code fences still closes the block", () => {
  expect(filter("<think>```draft```</think>```json").text).toBe("```json");
});

test("text that cannot begin a tag is passed on without waiting for more", () => {
  const heard: string[] = [];
  createThinkFilter({ onText: (text) => heard.push(text) }).push("1 < 2 and <th");
  expect(heard).toEqual(["1 < 2 and "]);
});
