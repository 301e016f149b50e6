import { type ChannelName, channels } from "./table.ts";

export interface PostMeasure {
  length: number;
  limit: number;
  fits: boolean;
}

/**
 * Counts a post as its network does.
 *
 * @example
 * measurePost("x", "Read https://example.com/a/very/long/address"); // { length: 28, limit: 280, fits: true }
 */
export function measurePost(channel: ChannelName, text: string): PostMeasure {
  const { limit, measure } = channels[channel];
  const length = measure(text);
  return { length, limit, fits: length <= limit };
}
