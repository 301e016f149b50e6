import { readFile } from "node:fs/promises";
import { describe, expect, it } from "vitest";
import { checkClaims, indexSources } from "../../../providers/lexical/index.ts";

const LIBRARY = `The Harlow Library opened in 1902, paid for by a local brewer who wanted his workers to read.
Members can borrow laptops for a week, as long as they leave a deposit at the front desk.
The library does not charge fines, a policy that the council adopted after a long trial in two branches.
Children may use the garden, but dogs are not allowed in the building.
Ines Duarte hired Tom Becker after the flood. The map room on the top floor holds the oldest atlas in the county.
The Weston Branch lends tools. It failed to attract volunteers last winter.`;
const OWLS = `Barn owls hunt voles at night, relying on hearing so sharp that they can strike in total darkness.
Although farmers once feared them, barn owls never attack lambs or other livestock on the farms where they live.
The Snowy Owl of the Arctic has the thickest plumage of any owl. The Elf Owl nests in cactus.
Owls are heavier than kestrels. Their feathers are not waterproof, so long spells of rain can starve a whole brood.`;

async function check(text: string) {
  const texts = [await readFile(new URL("../../../examples/tides.md", import.meta.url), "utf8"), LIBRARY, OWLS];
  const index = await indexSources(texts.map((text, at) => ({ number: at + 1, title: "", text })));
  return (await checkClaims([{ text }], index))[0];
}

// The claims and their verdicts are model-labelled.
describe("checkClaims, on simple claims", () => {
  it.each([
    "Tides can be predicted years ahead.",
    "Tides are caused by the Moon.",
    "Tides are mostly caused by the Moon's gravity.",
    "The Bay of Fundy has the largest tides in the world.",
    "Canada has the largest tides in the world.",
    "The Mediterranean is almost closed off from the ocean.",
    "The Sun also raises tides.",
    "At full moon the Moon and the Sun are in line.",
    "Spring tides come about every two weeks.",
    "Neap tides occur at the quarter moons.",
    "The name of spring tides has nothing to do with the season.",
    "Did you know that Fundy tides reach 16 metres?",
    "Weather is not in a tide table.",
    "Members can borrow laptops.",
    "The library charges no fines.",
    "The council adopted the policy after a long trial.",
    "Children may use the garden.",
    "Dogs are not allowed in the building.",
    "Tom Becker was hired by Ines Duarte.",
    "The Weston Branch did not attract volunteers.",
    "The oldest atlas in the county is in the map room.",
    "Barn owls hunt at night.",
    "Voles are hunted by barn owls.",
    "Barn owls do not attack lambs.",
    "Farmers once feared barn owls.",
    "Rain can starve a brood.",
    "Owl feathers are not waterproof.",
  ])("supports a true one: %s", async (claim) => {
    expect(await check(claim)).toMatchObject({ verdict: "supported", reasons: [] });
  });

  it.each([
    "Tides cannot be predicted years ahead.",
    "Tides are not caused by the Moon.",
    "The Sun does not raise tides.",
    "The Bay of Fundy doesn't have the largest tides.",
    "The name of spring tides has to do with the season.",
    "Members cannot borrow laptops.",
    "No members can borrow laptops.",
    "The library charges fines.",
    "Dogs are allowed in the building.",
    "Children may not use the garden.",
    "Barn owls attack lambs.",
    "Barn owls never hunt voles.",
    "Barn owls cannot strike in total darkness.",
    "Their feathers are waterproof.",
  ])("refuses a negation that is added or dropped: %s", async (claim) => {
    expect(await check(claim)).toMatchObject({ verdict: "unsupported", reasons: [expect.stringContaining("denies")] });
  });

  it.each([
    "The Mediterranean has the largest tides in the world.",
    "Tom Becker hired Ines Duarte.",
    "Voles hunt barn owls.",
    "Kestrels are heavier than owls.",
    "The Elf Owl has the thickest plumage of any owl.",
    "The Moon and Sun raise 900 tides.",
    "The Moon and Sun raise about 900 tides.",
    "Did you know that Fundy tides reach 700 metres?",
  ])("refuses a swapped subject or an invented number: %s", async (claim) => {
    expect(await check(claim)).toMatchObject({ verdict: "unsupported" });
  });

  it.each([
    "Tides are caused by aliens.",
    "Tides are caused by the wind.",
    "Tides are caused by the Sun.",
    "Tides are the regular rise and fall of the sea, caused mainly by the gravity of whales.",
    "Neap tides come at full moon.",
    "The Bay of Fundy has tides of 50 metres.",
    "The Bay of Fundy is almost closed off from the ocean.",
    "Members can borrow bicycles.",
    "Members can borrow tools.",
    "The Weston Branch opened in 1902.",
    "Dogs may use the garden.",
    "The garden holds the oldest atlas in the county.",
    "The Weston Branch attracted volunteers last winter.",
    "Barn owls hunt penguins.",
    "Kestrels hunt voles at night.",
    "The Snowy Owl nests in cactus.",
  ])("does not support one that turns on a word from elsewhere: %s", async (claim) => {
    expect((await check(claim))?.verdict).toMatch(/^(?:partial|unsupported)$/);
  });
});
