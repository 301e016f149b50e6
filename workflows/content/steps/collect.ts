import { Completed, collect } from "../../../engine/index.ts";
import { measurePost } from "../channels/index.ts";
import { claimsFile, summarise } from "../claims/report.ts";
import { ArticleDone, ImageDone, PieceDropped, PostDone } from "../events.ts";
import type { ContentContext } from "../services.ts";
import { distribute } from "./distribute.ts";
import { imageFile } from "./image.ts";
import { postFile } from "./post.ts";

/** The run's output lists the pieces that are ready to publish. A rejected piece's file stays, but is not listed. */
export const collectPieces = collect(
  "collect",
  { from: distribute, on: [ArticleDone, PostDone, ImageDone, PieceDropped], emits: [Completed] },
  async (pieces, ctx: ContentContext) => {
    const article = pieces.find((piece) => piece.name === "article-done")?.data.article;
    const report = await claimsFile.read(ctx);
    const posts = pieces.filter((piece) => piece.name === "post-done").map(({ data }) => data);
    const images = pieces.filter((piece) => piece.name === "image-done").map(({ data }) => data);
    return Completed({
      writer: article?.writer,
      article: {
        artifact: "article.md",
        title: article?.title,
        description: article?.description,
        tags: article?.tags,
      },
      check: report && summarise(report),
      posts: posts.map(({ channel, text }) => ({
        artifact: postFile(channel),
        channel,
        text,
        ...measurePost(channel, text),
      })),
      images: images.map(({ number, prompt, alt }) => ({ artifact: imageFile(number), prompt, alt })),
      warnings: pieces.flatMap(({ data }) => ("warnings" in data ? data.warnings : "code" in data ? [data] : [])),
    });
  },
);
