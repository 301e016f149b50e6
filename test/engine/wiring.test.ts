import { describe, expect, it } from "vitest";
import { z } from "zod";
import { Completed, collect, event, Started, startEngine, step, workflow } from "../../engine/index.ts";

const Made = event("made", z.null());
const nothing = () => undefined;
const plain = (name, options = {}) => step(name, { on: Started, emits: [], ...options }, nothing);
const gather = (name, on = Made) => collect(name, { from: { name: "a" }, on: [on], emits: [] }, nothing);
const wire = (steps) => workflow({ name: "test", input: z.null(), services: null, steps });

describe("wiring", () => {
  it.each([
    ["no step accepts Started", []],
    ["no step accepts Started", [plain("a", { on: Made }), gather("b", Started)]],
    ['two steps are named "a"', [plain("a"), plain("a")]],
    ['the name "a b" must be', [plain("a b")]],
    ['"a" emits "made", which no step accepts', [plain("a", { emits: [Made] })]],
    ['a step accepts "galley.completed", which ends the run', [plain("a"), plain("b", { on: Completed })]],
    ['"c" collects from "a", which is not a step', [plain("b"), gather("c")]],
    ['"a" has two collectors', [plain("a"), gather("b"), gather("c")]],
    ['the timeoutMs of "a" must be', [plain("a", { timeoutMs: Infinity })]],
  ])("is refused when %s", (fault, steps) => {
    expect(() => wire(steps)).toThrow(`Workflow "test": ${fault}`);
  });

  it("is refused when two workflows share a name", () => {
    const workflows = [wire([plain("a")]), wire([plain("b")])];
    expect(() => startEngine({ workflows, onError: nothing })).toThrow('Two workflows are named "test".');
  });
});
