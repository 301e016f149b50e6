import { unescape as unescapeUrl } from "node:querystring";
import { ProviderError } from "../provider-error.ts";

/** The variables that an error tells the user to check. */
export interface SettingNames {
  url: string;
  key?: string;
  model?: string;
}

/** An outside HTTP service: how to reach it, and how to speak of it without giving a secret away. */
export interface Service {
  /** The subject of an error message, such as "Tavily at https://api.tavily.com". */
  label: string;
  settings: SettingNames;
  /** Without credentials, query or trailing slash. */
  baseUrl: string;
  query: Record<string, string>;
  authorization?: string;
  /** Makes the service's own words fit for a message: no secret, no markup, one short line. */
  quote(text: string): string;
}

const MAX_QUOTE = 300;
/** Anything shorter is a placeholder for a server that needs no key, and would match inside ordinary words. */
const MIN_SECRET = 4;

/** A user and password in the URL become Basic authentication, unless there is a key. */
export function defineService(options: { title: string; url: string; key?: string; settings: SettingNames }): Service {
  const { title, settings } = options;
  const url = URL.canParse(options.url) ? new URL(options.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new ProviderError("invalid_setting", `${settings.url} must be a URL that starts with http:// or https://.`);
  }
  const key = options.key?.trim() ?? "";
  // Left to fetch, this fault would be reported with the whole header in the message.
  if (/[^\x20-\x7e]/.test(key)) {
    throw new ProviderError("invalid_setting", `${settings.key} holds a character that no key has. Copy it again.`);
  }

  const [user, password] = [unescapeUrl(url.username), unescapeUrl(url.password)];
  const basic = user || password ? Buffer.from(`${user}:${password}`).toString("base64") : "";
  const secrets = [key, basic, password, ...url.searchParams.values()].filter(({ length }) => length >= MIN_SECRET);

  return {
    label: `${title} at ${url.origin}`,
    settings,
    baseUrl: url.origin + url.pathname.replace(/\/+$/, ""),
    query: Object.fromEntries(url.searchParams),
    authorization: key ? `Bearer ${key}` : basic ? `Basic ${basic}` : undefined,
    quote(text) {
      const line = secrets
        .reduce((rest, secret) => rest.replaceAll(secret, "[secret]"), text)
        .replace(/<[^<>]*>/g, " ")
        .replace(/[\s\p{Cc}]+/gu, " ")
        .trim();
      return line.length > MAX_QUOTE ? `${line.slice(0, MAX_QUOTE).toWellFormed()}…` : line;
    },
  };
}
