import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { wrap, wrapEvenly } from "../../../../providers/cover/type/wrap.ts";

const letters = (text: string) => text.length;

describe("wrapping a title", () => {
  it("strands no word on the last line", () => {
    expect(wrap("one two three four five", 18, letters)).toEqual(["one two three four", "five"]);
    expect(wrapEvenly("one two three four five", 18, letters)).toEqual(["one two three", "four five"]);
  });

  it("breaks after a hyphen before it breaks inside a word", () => {
    expect(wrapEvenly("human-in-the-loop", 10, letters)).toEqual(["human-in-", "the-loop"]);
  });

  it("loses no letter, overfills no line and adds no line", () => {
    const title = fc.array(fc.stringMatching(/^[a-z-]{1,30}$/), { minLength: 1 }).map((words) => words.join(" "));
    const property = fc.property(title, fc.integer({ min: 1, max: 40 }), (text, width) => {
      const lines = wrapEvenly(text, width, letters);
      expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
      expect(lines.filter((line) => line === "" || line.length > width)).toEqual([]);
      expect(lines.length).toBeLessThanOrEqual(wrap(text, width, letters).length);
    });
    fc.assert(property, { seed: 1024, numRuns: 200 });
  });
});
