import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkClaims, indexSources } from "../../../providers/lexical/index.ts";
import { SEEDED, trickyText } from "./arbitraries.ts";

const DAM = [
  "The Kestrel Dam opened on 12 March 1936 after five years of work.",
  "Its turbines supply 1,200,000 homes in the Arden valley.",
  "Output rose 14% in 2021, according to the operator.",
  "Chief engineer Maria Okafor said the wall was “as sound as the day it was poured”.",
  "The spillway has not been used since the great flood.",
  "The reservoir holds 48,310 tonnes of silt.",
  "Repairs cost $4.5 million and employed 300 workers.",
].join(" ");
const BEES = "Honey bees visit about 2,000 flowers a day. A colony survives the winter by clustering for warmth.";

async function check(text: string, sources = [DAM, BEES], cited?: number[]) {
  const index = await indexSources(sources.map((text, at) => ({ number: at + 1, title: "", text })));
  const [checked] = await checkClaims([{ text, cited }], index);
  if (!checked) throw new Error("No result for the claim.");
  return checked;
}

describe("checkClaims", () => {
  it("supports a paraphrase and quotes the sentence behind it", async () => {
    expect(await check("By clustering for warmth, colonies survive winter.")).toMatchObject({
      verdict: "supported",
      evidence: [{ source: 2, quote: "A colony survives the winter by clustering for warmth." }],
      reasons: [],
    });
  });

  it.each([
    "The turbines supply 1.2 million homes.",
    "Kestrel Dam opened on March 12, 1936, after 5 years of work.",
    "The Kestrel Dam opened on 1936-03-12.",
    "Output rose 14 percent in 2021.",
    "The reservoir holds about 48,000 tonnes of silt.",
    "Repairs cost $4.5m.",
    "Repairs cost roughly 4.5 million dollars.",
    "Some 300 workers were employed on repairs that cost $4.5 million.",
    "In 2021 output rose by 14%.",
    "The spillway hasn't been used since the great flood.",
    'Okafor said the wall was "as sound as the day it was poured."',
  ])("supports another way to write the same fact: %s", async (claim) => {
    expect(await check(claim)).toMatchObject({ verdict: "supported" });
  });

  it.each([
    ["Its turbines supply 1,300,000 homes in the Arden valley.", "1,300,000"],
    ["The turbines supply 1.2 billion homes.", "1.2 billion"],
    ["The Kestrel Dam opened on 12 April 1936.", "April"],
    ["The Kestrel Dam opened in 2021.", "2021"],
    ["The Kestrel Dam opened after six years of work.", "six"],
    ["The reservoir holds 48,000 tonnes of silt.", "48,000"],
    ["Repairs cost $300 million and employed 4.5 workers.", "300"],
    ["Repairs cost €4.5 million and employed 300 workers.", "€"],
    ["Output rose 14% in 2021 to 900 gigawatt hours, according to the operator.", "900"],
    ["Output fell 14% in 2021, according to the operator.", "fell"],
    ["Chief engineer Maria Lindqvist said the wall was sound.", "Lindqvist"],
    ["Maria Okafor said the wall was “as sound as it will ever be”.", "quotation"],
    ["The spillway has been used since the great flood.", "denies"],
    ["Its turbines do not supply homes in the Arden valley.", "denies"],
  ])("does not support, and says why: %s", async (claim, cause) => {
    const { verdict, reasons } = await check(claim);
    expect(verdict).not.toBe("supported");
    expect(reasons.join(" ")).toContain(cause);
  });

  it("calls a claim partial when the sources have only some of it", async () => {
    const checked = await check("Honey bees visit flowers every day in Portugal.");
    expect(checked).toMatchObject({ verdict: "partial", reasons: [expect.stringContaining("Portugal")] });
  });

  it("finds nothing for a claim on another subject, or with no sources", async () => {
    expect(await check("Comets have icy tails.")).toMatchObject({ verdict: "unsupported", evidence: [], score: 0 });
    expect(await check("Comets have icy tails.", [])).toMatchObject({ verdict: "unsupported", evidence: [] });
  });

  it("takes a year from the dateline when the evidence gives none", async () => {
    const page = `Published 3 May 2019\n\n${BEES}\n\nThe council closed the old ferry this week.`;
    expect(await check("The council closed the old ferry in 2019.", [page])).toMatchObject({ verdict: "supported" });
    expect(await check("The council closed the old ferry in 2018.", [page])).toMatchObject({ verdict: "unsupported" });
  });

  it("names the right source when the claim cites a wrong or unknown one", async () => {
    const claim = "Honey bees visit about 2,000 flowers a day.";
    expect(await check(claim, [DAM, BEES], [1, 99])).toMatchObject({
      verdict: "partial",
      reasons: ["There is no source 99.", "Source 2 backs this, but the claim does not cite it."],
    });
  });

  it.each([
    ["Chinese", "三峡大坝于2006年建成，高185米。长江是中国最长的河流。", "三峡大坝高185米。", "三峡大坝高158米。"],
    ["Chinese numerals", "这座城市有三百万居民。冬天很冷。", "这座城市有300万居民。", "这座城市有五百万居民。"],
    [
      "Japanese",
      "東京タワーは１９５８年に完成した。富士山は高い。",
      "東京タワーは1958年に完成した。",
      "東京タワーは1968年に完成した。",
    ],
    ["Thai", "เขื่อนภูมิพลมีความสูง ๑๕๔ เมตร\nแม่น้ำปิงไหลผ่านเชียงใหม่", "เขื่อนภูมิพลสูง 154 เมตร", "เขื่อนภูมิพลสูง 145 เมตร"],
    [
      "German",
      "Der Damm kostete 4,5 Millionen Euro. Es regnete.",
      "Der Damm kostete 4,5 Millionen.",
      "Der Damm kostete 5,4 Millionen.",
    ],
  ])("tells a true claim from a changed one in %s", async (_, source, truth, changed) => {
    const checked = await check(truth, [source]);
    expect(checked.verdict).toBe("supported");
    expect(source.startsWith(checked.evidence[0]?.quote ?? "?")).toBe(true);
    expect((await check(changed, [source])).verdict).toBe("unsupported");
  });

  it("never supports a sentence with its number changed", async () => {
    const number = fc.oneof(fc.integer({ min: 0, max: 15 }), fc.nat(3000), fc.nat(1e9));
    const wording = fc.constantFrom(
      (n: number) => `The night shift employed ${n} welders at the yard.`,
      (n: number) => `${n} welders were employed at the yard on the night shift.`,
      (n: number) => `Welders employed on the yard's night shift: ${n.toLocaleString("en")}.`,
    );
    await fc.assert(
      fc.asyncProperty(number, number, wording, async (stated, claimed, write) => {
        const source = `The night shift employed ${stated} welders at the yard. A crane lifts ${claimed} crates.`;
        expect((await check(write(claimed), [source])).verdict === "supported").toBe(stated === claimed);
      }),
      SEEDED,
    );
  });

  it("quotes verbatim, scores in step with the verdict and explains any doubt, whatever the text", async () => {
    await fc.assert(
      fc.asyncProperty(trickyText, trickyText, async (claim, source) => {
        const { verdict, score, evidence, reasons } = await check(claim, [source]);
        for (const { quote } of evidence) expect(source).toContain(quote);
        expect(score >= 0 && score <= 1).toBe(true);
        expect(score >= 0.5).toBe(verdict === "supported");
        expect(reasons.length === 0).toBe(verdict === "supported");
      }),
      SEEDED,
    );
  });

  it("stops when aborted", async () => {
    const index = await indexSources([]);
    await expect(checkClaims([{ text: "A claim." }], index, AbortSignal.abort())).rejects.toThrow(/abort/i);
  });
});
