import type { Token } from "./tokens.ts";

/** Each entry is one unit, by the name that it is compared as, then its other spellings. Plurals are implied. */
const UNITS = `percent % ％ pct per-cent | dollar $ usd | euro € eur | pound £ gbp lb | yen
  | second sec | minute min m | hour hr h | day | week wk | month | year yr | decade | century centuries
  | millimetre millimeter mm | centimetre centimeter cm | metre meter m | kilometre kilometer km
  | inch inches | foot feet ft | yard | mile | acre | hectare | litre liter | gallon | degree
  | milligram mg | gram g | kilogram kilo kg | ton tonne | kilobyte kb | megabyte mb | gigabyte gb | terabyte tb
  | watt | kilowatt kw | megawatt mw | gigawatt gw`;

/** A number with its unit. `units` is empty if it has none, and has two for "m", which is metres or minutes. */
export interface Quantity {
  units: string[];
  /** The number and its unit, as written. */
  text: string;
}

/** Reads the currency sign before a number, or else the unit after it. */
export function quantityAt(sentence: string, { text, start }: Pick<Token, "text" | "start">): Quantity {
  const sign = /[$€£]/.exec(sentence.charAt(start - 1))?.[0];
  if (sign) return { units: unitsCalled(sign), text: sign + text };
  const end = start + text.length;
  const [written = "", name = ""] = /^[\s-]?([%％€]|per cent\b|\p{L}+)/u.exec(sentence.slice(end, end + 16)) ?? [];
  const units = unitsCalled(name.toLowerCase().replace(" ", "-"));
  return { units, text: units.length > 0 ? text + written : text };
}

function unitsCalled(name: string): string[] {
  if (name === "") return [];
  const singular = name.replace(/(?<=..)s$/, "");
  return UNITS.split("|").flatMap((entry) => {
    const spellings = entry.trim().split(" ");
    return spellings.includes(singular) || spellings.includes(name) ? spellings.slice(0, 1) : [];
  });
}
