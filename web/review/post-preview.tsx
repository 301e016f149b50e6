import { type ComponentChildren, h } from "preact";
import { useDesk } from "../shell/desk.ts";
import { Icon } from "../ui/icon.tsx";
import { useLoad } from "../ui/use-load.ts";
import { useSettled } from "../ui/use-settled.ts";
import { figure } from "../ui/words.ts";
import { channelLabel } from "./question.ts";

/** What a network shows in its own colour: links, hashtags and mentions. */
const LINKED = /(https?:\/\/\S+|(?<!\S)[#@][\p{L}\p{N}_]+)/u;

/** A post as its network lays it out. `children` take the place of the text. */
export function PostPreview({
  channel,
  text,
  children,
}: {
  channel: string;
  text: string;
  children?: ComponentChildren;
}) {
  return (
    <div class="post" data-channel={channel}>
      <div class="avatar" aria-hidden="true">
        {channelLabel(useDesk().about, channel).charAt(0)}
      </div>
      <p class="byline" aria-hidden="true">
        <strong>Your account</strong> <span>now</span>
      </p>
      {children || (
        <p class="words" dir="auto">
          {text.split(LINKED).map((part, at) => (at % 2 ? h("span", { class: "linked" }, part) : part))}
        </p>
      )}
      <div class="reactions">
        <Icon name="reply" />
        <Icon name="repost" />
        <Icon name="heart" />
      </div>
    </div>
  );
}

/** The server counts, because each network has its own rules for links, emoji and scripts. */
export function PostLength({ channel, text }: { channel: string; text: string }) {
  const { galley, about } = useDesk();
  const settled = useSettled(text);
  const { value } = useLoad(async () => (settled ? galley.measure(channel, settled) : undefined), [channel, settled]);
  const { limit = 0, unit } = about.channels.find(({ name }) => name === channel) ?? {};
  const length = value?.length ?? 0;
  const over = length - limit;
  return (
    <p class={over > 0 ? "length over" : "length"} title={unit}>
      <span aria-live="polite">{over > 0 && `${figure(over)} too many`}</span>
      <span>
        {figure(length)} / {figure(limit)}
        <span class="unseen"> {unit}</span>
      </span>
      <span class="ring" style={{ "--filled": `${(100 * length) / limit}%` }} />
    </p>
  );
}
