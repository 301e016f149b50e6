export type { Channel } from "./channel.ts";
export { cutToFit } from "./cut-to-fit.ts";
export { bareDomainsIn } from "./links.ts";
export { measurePost, type PostMeasure } from "./measure-post.ts";
export { plainText } from "./plain-text.ts";
export { CHANNEL_NAMES, type ChannelName, channels } from "./table.ts";
