/** Controls that a terminal obeys, and the marks that make text read in another order than it is stored. */
const UNSAFE = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a model, a source or a server, with a visible mark where it could have commanded the terminal. */
export const safeText = (text: string): string => text.replaceAll("\r\n", "\n").replace(UNSAFE, "\ufffd");

export const safeLine = (text: string): string => safeText(text.replace(/\s+/g, " ").trim());

/** Parses to the same value. `JSON.stringify` alone lets the 8-bit controls through. */
export const safeJson = (value: unknown): string =>
  JSON.stringify(value).replace(UNSAFE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
