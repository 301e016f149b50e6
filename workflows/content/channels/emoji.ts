const PICTURE = String.raw`(?:\p{Emoji_Modifier_Base}\p{Emoji_Modifier}|\p{Extended_Pictographic}\uFE0F|\p{Emoji_Presentation}|\p{Extended_Pictographic}(?=\u200D))`;
const JOINED = String.raw`\u200D\p{Extended_Pictographic}[\uFE0F\p{Emoji_Modifier}]?`;
const FLAG = String.raw`\p{Regional_Indicator}{2}|\u{1F3F4}[\u{E0020}-\u{E007F}]{1,8}`;
const KEYCAP = String.raw`[#*0-9]\uFE0F?\u20E3`;

/**
 * One whole emoji, by the grammar of Unicode's UTS 51 rather than by a list, so that next year's sequences match too.
 * A sign such as © or ™ is text unless a variation selector asks for its picture.
 */
const EMOJI = new RegExp(`${FLAG}|${KEYCAP}|${PICTURE}(?:${JOINED}){0,8}`, "gu");

export function replaceEmoji(text: string, replacement: (emoji: string) => string): string {
  return text.replace(EMOJI, replacement);
}
