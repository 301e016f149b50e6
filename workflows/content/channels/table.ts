import { bluesky } from "./bluesky.ts";
import type { Channel } from "./channel.ts";
import { linkedin } from "./linkedin.ts";
import { mastodon } from "./mastodon.ts";
import { threads } from "./threads.ts";
import { x } from "./x.ts";

export const channels = { linkedin, x, bluesky, mastodon, threads } as const satisfies Record<string, Channel>;

export type ChannelName = keyof typeof channels;

// Object.keys forgets which keys they are, and that there is at least one.
export const CHANNEL_NAMES = Object.freeze(Object.keys(channels) as [ChannelName, ...ChannelName[]]);
