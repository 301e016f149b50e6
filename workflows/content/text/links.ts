const TAIL = String.raw`[^\s<>"“”。、，）」\[\]]`;

/** What readers' software turns into a link: an address with a scheme or "www.", or a common domain with a path. */
const ADDRESS = new RegExp(
  String.raw`(?:[hH][tT][tT][pP][sS]?\\?://|ftp\\?://|(?<![\w.])[wW]{3}\\?\.|(?<![\w@./-])(?:[a-z0-9-]{1,63}\.){1,5}(?:com|org|net|io|gov|edu|ai|dev|co|ly)/)${TAIL}+`,
  "g",
);

const count = (text: string, character: string) => text.split(character).length - 1;

/** Without the punctuation of the sentence around it. */
function trimAddress(found: string): string {
  let address = found;
  const closesNothing = () => address.endsWith(")") && count(address, ")") > count(address, "(");
  while (/[.,;:!?'’*_~`]/.test(address.slice(-1)) || closesNothing()) address = address.slice(0, -1);
  return address;
}

export const addressesIn = (text: string): string[] => [...text.matchAll(ADDRESS)].map(([found]) => trimAddress(found));

/** Two spellings of one page have the same key. */
function keyOf(address: string): string {
  const plain = address.replaceAll("\\", "");
  const whole = /^[a-z]+:/i.test(plain) ? plain : `https://${plain}`;
  if (!URL.canParse(whole) || !/^https?:/i.test(whole)) return plain;
  const { username, host, pathname, search } = new URL(whole);
  return `${username}@${host.replace(/^www\./, "")}${pathname.replace(/\/$/, "")}${search}`;
}

/** Tells whether an address is one of these. */
export function amongAddresses(addresses: (string | undefined)[]): (address: string) => boolean {
  const keys = new Set(addresses.flatMap((address) => (address ? [keyOf(address)] : [])));
  return (address) => keys.has(keyOf(address));
}

/** Stands where something was cut out, until `closeGaps` takes it away with the space and brackets that it leaves. */
export const CUT = "\uffff";

export const closeGaps = (text: string): string =>
  text
    .replace(/\(\uffff+\)/g, CUT)
    .replace(/ ?\uffff+(?=[\s.,;:!?)。、，]|$)/g, "")
    .replaceAll(CUT, "");

/** Marks each address that is not allowed as cut, and reports it. */
export function cutAddresses(
  text: string,
  allowed: (address: string) => boolean,
  report: (address: string) => void,
): string {
  return text.replace(ADDRESS, (found) => {
    const address = trimAddress(found);
    if (allowed(address)) return found;
    report(address.replaceAll("\\", ""));
    return CUT + found.slice(address.length);
  });
}
