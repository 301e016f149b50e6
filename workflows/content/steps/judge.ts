import { step } from "../../../engine/index.ts";
import { indexSources } from "../../../providers/lexical/index.ts";
import { patient } from "../calls/retry.ts";
import { writerFor } from "../calls/writer.ts";
import { judge } from "../claims/judge.ts";
import { claimsFile, findingsOf, toReport } from "../claims/report.ts";
import { Checked, JudgeWanted, RepairWanted } from "../events.ts";
import type { ContentContext } from "../services.ts";
import { readSources } from "../sources/source.ts";
import { afterCheck } from "./repair.ts";

/** The model's layer of the claim check. If it fails, the lexical verdicts stand, with a warning. */
export const judgeClaims = step(
  "judge",
  {
    on: JudgeWanted,
    emits: [RepairWanted, Checked],
    ...patient,
    fallback(manuscript, { message }) {
      const note = { code: "judge_failed", message: `Some claims had only the lexical check. ${message}` };
      const noted = { ...manuscript, notes: [...manuscript.notes, note] };
      return manuscript.stage === "drafted" ? RepairWanted(noted) : Checked(noted);
    },
  },
  async (manuscript, ctx: ContentContext) => {
    const writer = await writerFor(ctx);
    if (!writer) return Checked(manuscript);
    const sources = await readSources(ctx);
    const index = await indexSources(sources, ctx.signal);
    // Stored, so that an attempt which follows this one's save makes the same batches and reads their answers back.
    const lexical = await ctx.once("findings", async () => findingsOf(await claimsFile.read(ctx)));
    await ctx.progress("Judging the claims against the sources");
    const findings = await judge(writer, lexical, { sources, index }, ctx.services.sourceTokens);
    await claimsFile.save(ctx, toReport(findings, manuscript));
    return afterCheck(manuscript, findings, ctx);
  },
);
