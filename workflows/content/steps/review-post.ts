import { approval } from "../../../engine/index.ts";
import { channels, measurePost } from "../channels/index.ts";
import { PieceDropped, PostDone, PostWanted, PostWritten } from "../events.ts";
import type { ContentContext } from "../services.ts";
import { boundedText, withPlainEndings } from "../text/bounded-text.ts";
import { describeOvershoot, postRules, wordingFaults } from "../text/vet-post.ts";
import { voiceOf } from "../voice.ts";
import { postFile } from "./post.ts";
import { rejection } from "./rejection.ts";

export const reviewPost = approval(
  "review-post",
  {
    on: PostWritten,
    emits: [PostWanted, PostDone, PieceDropped],
    ask({ order: { channel }, text, warnings }, { input }: ContentContext) {
      if (!input.review.includes("social")) return undefined;
      const { length, limit } = measurePost(channel, text);
      return {
        kind: "social",
        value: text,
        details: { topic: input.topic, artifact: postFile(channel), channel, length, limit, warnings },
      };
    },
    edit: ({ order }) =>
      boundedText(100_000)
        .overwrite(withPlainEndings)
        .superRefine((text, issues) => {
          const overshoot = text.length <= 200_000 && describeOvershoot(order.channel, text);
          if (overshoot) issues.addIssue(overshoot);
        }),
  },
  async (decision, { order, text, warnings }, ctx) => {
    const { channel } = order;
    switch (decision.decision) {
      case "approve":
        return PostDone({ channel, text, warnings });
      case "reject":
        return PieceDropped({
          code: "post_rejected",
          message: rejection(`${channels[channel].label} post`, decision.feedback),
        });
      case "revise":
        return PostWanted({ ...order, previous: text, feedback: [...order.feedback, decision.feedback] });
      case "edit": {
        await ctx.save(postFile(channel), decision.value);
        const rules = postRules(channel, order.article.body, [], (await voiceOf(ctx)).style?.bannedPhrases);
        return PostDone({ channel, text: decision.value, warnings: wordingFaults(decision.value, rules) });
      }
    }
  },
);
