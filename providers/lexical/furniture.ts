const COUNTED =
  "thing|takeaway|lesson|tip|reason|way|fact|idea|insight|question|myth|mistake|step|point|rule|truth|highlight|trick|sign";
const LABEL = "tip|step|lesson|part|fact|myth|reason|takeaway|rule|point|thread";

const FURNITURE = new RegExp(
  [
    String.raw`https?://\S+`,
    String.raw`(?<![\p{L}\p{N}])[#＃@]\p{L}[\p{L}\p{N}\p{M}_]*`,
    // List numbers and thread counters.
    String.raw`^ *\d\d?(?:[.)/]|/(?:\d\d?|n):?)(?= |$)(?! of\b)|[([]\d\d?/(?:\d\d?|n)[)\]]|\d\ufe0f?\u20e3`,
    String.raw`(?<=(?:[.!?]|\p{Extended_Pictographic}\ufe0f?) *)\d\d?/(?:\d\d?|n)?(?= *(?:$|\p{Extended_Pictographic}))`,
    String.raw`\b(?:${LABEL}) (?:#\d\d?\b|\d\d?(?: of \d\d?)?(?= ?[:—–]|[.)](?!\d)|$))`,
    // What the post says of its own length.
    String.raw`(?<![\p{L}\d.,$€£-])(?:[2-9]|1[0-2]|two|three|four|five|six|seven|eight|nine|ten)(?= (?:(?!percent|million|billion)[\p{L}-]+ ){0,2}(?:${COUNTED})s\b)(?<! by \w+)`,
    String.raw`\b\w+[ -]min(?:ute)? read\b|\(in \w+ (?:seconds|minutes)\)`,
    // Numbers that are figures of speech.
    String.raw`\b24[/x]7(?:/365)?\b|\b9[- ]to[- ]5\b|(?<=\p{L} )101(?= *(?:$|[:—–]|\p{Extended_Pictographic}))`,
    String.raw`\b100%(?= (?:worth|sure|agree|true|right|yes)\b)`,
  ].join("|"),
  "gimu",
);

/** A post without its links, hashtags, mentions, counters and stock numbers, which state nothing about its subject. */
export function withoutFurniture(post: string): string {
  return post.replace(FURNITURE, "\n");
}
