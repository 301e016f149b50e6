import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { shellWord } from "../../client/cli/format.ts";
import { safeJson, safeText } from "../../client/cli/safe-text.ts";

const anyText = fc.string({
  unit: fc.oneof(fc.integer({ min: 0, max: 255 }).map(String.fromCharCode), fc.constant("\u202e")),
});
const COMMANDS = /(?![\n\t])[\p{Cc}\u202e]/u;

test("no text keeps a control character, and JSON still parses to the text", () => {
  const holds = (text) => {
    expect(safeText(text) + safeJson({ text })).not.toMatch(COMMANDS);
    expect(JSON.parse(safeJson({ text }))).toEqual({ text });
  };
  fc.assert(fc.property(anyText, holds), { seed: 4 });
});

test("lines, tabs, other scripts and joined emoji are left alone", () => {
  const text = "Café\tשלום\u200f\n日本語 👩\u200d💻";
  expect(safeText(text)).toBe(text);
});

test.skipIf(process.platform === "win32")("a shell reads the words of a suggested command as they were meant", () => {
  const words = ["out/", "my out", "it's", "$HOME", "a;b", "*", "~", ""];
  const printed = execFileSync("sh", ["-c", `printf '%s\\n' ${words.map(shellWord).join(" ")}`], { encoding: "utf8" });
  expect(printed).toBe(`${words.join("\n")}\n`);
});
