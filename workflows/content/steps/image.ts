import { type Failure, step } from "../../../engine/index.ts";
import { drawCover } from "../../../providers/cover/index.ts";
import { costOf } from "../calls/prices.ts";
import { patient } from "../calls/retry.ts";
import { ImageBriefed, ImageDrawn, PieceDropped } from "../events.ts";
import type { ContentContext } from "../services.ts";
import { shorten } from "../text/bounded-text.ts";

export const imageFile = (number: number): string => `image-${number}.png`;

export const imageFailed = (number: number, { message }: Failure) =>
  PieceDropped({ code: "image_failed", message: `Image ${number} could not be made. ${message}` });

/** Alt text for an image that no model has described. */
export const altFor = (prompt: string, { services }: ContentContext): string =>
  services.illustrator ? shorten(prompt, 250) : `A typographic cover that reads “${shorten(prompt, 250)}”.`;

export const image = step(
  "image",
  {
    on: ImageBriefed,
    emits: [ImageDrawn, PieceDropped],
    ...patient,
    fallback: ({ order }, failure) => imageFailed(order.number, failure),
  },
  async (brief, ctx: ContentContext) => {
    const { order, prompt } = brief;
    const { illustrator, prices } = ctx.services;
    const provider = illustrator?.name ?? "cover";
    const subtitle = prompt === order.article.title ? order.article.description : order.article.title;
    await ctx.progress(`Drawing image ${order.number}`, { image: order.number });

    const estimate = { least: { images: 1, usd: costOf(prices, provider) ?? undefined } };
    const png = await ctx.spend("draw", estimate, async ({ record }) => {
      const drawn = illustrator
        ? await illustrator.draw(prompt, { signal: ctx.signal })
        : {
            png: await drawCover({ title: prompt, subtitle, variant: order.number - 1 + order.feedback.length }),
            usage: undefined,
          };
      // Its tokens go into its price only: budget.tokens could not cap them beforehand.
      record({ provider, images: 1, usd: costOf(prices, provider, drawn.usage) });
      return drawn.png.toString("base64");
    });
    await ctx.save(imageFile(order.number), Buffer.from(png, "base64"));
    return ImageDrawn(brief);
  },
);
