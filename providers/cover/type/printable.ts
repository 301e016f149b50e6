/** Pictures, flags and their modifiers. Signs that are text by default, such as © and ™, stay. */
const EMOJI = /(?![©®™‼⁉↔-↙])[\p{Extended_Pictographic}\p{Regional_Indicator}\p{Emoji_Modifier}]/gu;

/** The two joiners stay, because they change the shapes of Persian and Indic letters. */
const INVISIBLE = /(?!\u200C|\u200D)[\p{C}\p{Default_Ignorable_Code_Point}]/gu;

/** One line of what can be printed in ink: no emoji, controls, lone surrogates or towers of accents. */
export function printable(text: string): string {
  return text
    .replace(/[^\S\uFEFF]/g, " ")
    .replace(INVISIBLE, "")
    .replace(EMOJI, " ")
    .replace(/(?<![\p{L}\p{M}])(?:\p{M}|\u200C|\u200D)+/gu, "")
    .normalize("NFC")
    .replace(/(\p{M}{3})\p{M}+/gu, "$1")
    .replaceAll("\u2011", "-")
    .replace(/(?<=\p{L})'/gu, "’")
    .replace(/ +/g, " ")
    .trim();
}
