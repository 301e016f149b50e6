import { bluesky } from "./bluesky.ts";
import type { Channel } from "./channel.ts";
import { linkedin } from "./linkedin.ts";
import { mastodon } from "./mastodon.ts";
import { threads } from "./threads.ts";
import { x } from "./x.ts";

export const CHANNEL_NAMES = ["linkedin", "x", "bluesky", "mastodon", "threads"] as const;

export type ChannelName = (typeof CHANNEL_NAMES)[number];

export const channels: Readonly<Record<ChannelName, Channel>> = { linkedin, x, bluesky, mastodon, threads };
