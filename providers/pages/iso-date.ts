const NUMERIC =
  /^(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)(?:[T ]?(\d\d):?(\d\d)(?::?(\d\d(?:\.\d+)?))?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const MONTH_NAME = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i;
const ZONE = /\b(UTC?|GMT|Z|[ECMP][SD]T)\b|\s[+-]\d\d:?\d\d/i;

/**
 * Reads year-first dates and those with an English month name. A date without a zone is taken as UTC, so the result
 * does not depend on the server. One such as 01/02/2024 is dropped, not guessed.
 */
export function toIsoDate(written = ""): string | undefined {
  const time = Date.parse(unambiguous(written.trim()));
  const year = new Date(time).getUTCFullYear();
  return year >= 1000 && year <= 9999 ? new Date(time).toISOString() : undefined;
}

function unambiguous(date: string): string {
  const numeric = NUMERIC.exec(date);
  if (numeric) {
    const [, year, month, day, hour = "00", minute = "00", second = "00", zone = "Z"] = numeric;
    const offset = /\d/.test(zone) ? zone.padEnd(5, "0") : "Z";
    return `${year}-${month}-${day}T${hour}:${minute}:${second}${offset}`;
  }
  if (!MONTH_NAME.test(date) || !/\d{4}|\d\d \w{3} \d\d /.test(date)) return "";
  const plain = date.replace(/(?<=\d)(st|nd|rd|th)\b| at\b/g, "");
  return ZONE.test(plain) ? plain : `${plain.replace(/ (?![AP]M)[A-Z]{2,5}$/, "")} UTC`;
}
