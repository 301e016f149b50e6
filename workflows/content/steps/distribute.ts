import { step } from "../../../engine/index.ts";
import { ArticleApproved, ArticleDone, ImageWanted, PostWanted } from "../events.ts";
import type { ContentContext } from "../services.ts";

export const distribute = step(
  "distribute",
  { on: ArticleApproved, emits: [ArticleDone, PostWanted, ImageWanted] },
  ({ article, warnings }, { input }: ContentContext) => [
    ArticleDone({ article, warnings }),
    ...input.channels.map((channel) => PostWanted({ article, channel, feedback: [] })),
    ...Array.from({ length: input.images }, (_, index) => ImageWanted({ article, number: index + 1, feedback: [] })),
  ],
);
