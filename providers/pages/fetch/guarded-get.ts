import { lookup } from "node:dns";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { PageError } from "../page-error.ts";
import type { AddressPolicy } from "./address-policy.ts";

const HEADERS = {
  "user-agent": "Mozilla/5.0 (compatible; Galley)",
  accept: "text/html, application/xhtml+xml, application/xml;q=0.9, */*;q=0.8",
  "accept-encoding": "gzip, br",
};

/**
 * One GET, with no redirects. The policy is applied inside the socket's own look-up, so a name cannot give one address
 * to the check and another to the connection.
 */
export async function guardedGet(url: URL, policy: AddressPolicy, signal: AbortSignal): Promise<IncomingMessage> {
  // Node skips the look-up for an IP address.
  const literal = url.hostname.replace(/^\[|\]$/g, "");
  if (isIP(literal) && !policy(url, literal)) throw notAllowed(url);

  const guardedLookup: LookupFunction = (host, options, done) => {
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const allowed = found.filter(({ address }) => policy(url, address));
      const [first] = allowed;
      if (!first) return done(notAllowed(url), []);
      return options.all ? done(null, allowed) : done(null, first.address, first.family);
    });
  };

  return new Promise((resolve, reject) => {
    // No shared agent: a pooled socket could have been opened without this check.
    const options = { agent: false, lookup: guardedLookup, headers: HEADERS, maxHeaderSize: 65_536, signal };
    (url.protocol === "https:" ? https : http).get(url, options, resolve).on("error", reject);
  });
}

function notAllowed(url: URL): PageError {
  const message = `${url.host} is a private, loopback, link-local or reserved address. To fetch from it, add it to FETCH_ALLOW_HOSTS.`;
  return new PageError("address_not_allowed", message);
}
