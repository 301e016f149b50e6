import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

/** Whether a request for `url` may connect to `address`, the IP address that its host turned out to have. */
export type AddressPolicy = (url: URL, address: string) => boolean;

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Rule = { port?: number } & ({ host: string } | { range: [Address, number] });

/** True for a host, host:port, IP address or CIDR range. An IPv6 address with a port is written `[::1]:8080`. */
export function isAllowHostEntry(entry: string): boolean {
  return parseRule(entry) !== undefined;
}

/** Allows public addresses, and whatever else `allowHosts` lists. */
export function createAddressPolicy(allowHosts: string[]): AddressPolicy {
  const rules = allowHosts.map((entry) => {
    const rule = parseRule(entry);
    if (!rule) throw new Error(`"${entry}" in FETCH_ALLOW_HOSTS is not a host, host:port, IP address or CIDR range.`);
    return rule;
  });

  return (url, written) => {
    const address = ipaddr.process(written.replace(/%.*/, ""));
    const port = Number(url.port || (url.protocol === "https:" ? 443 : 80));
    const matches = (rule: Rule) =>
      "host" in rule
        ? rule.host === url.hostname.replace(/\.$/, "")
        : address.kind() === rule.range[0].kind() && address.match(...rule.range);
    return isPublic(address) || rules.some((rule) => (rule.port ?? port) === port && matches(rule));
  };
}

function isPublic(address: Address): boolean {
  if (address.kind() === "ipv4") return address.range() === "unicast";
  // An IPv6-only network reaches IPv4 hosts through this prefix, so the embedded address is the one that counts.
  if (address.match(ipaddr.parse("64:ff9b::"), 96))
    return isPublic(ipaddr.fromByteArray(address.toByteArray().slice(12)));
  return address.range() === "unicast" && address.match(ipaddr.parse("2000::"), 3);
}

function parseRule(written: string): Rule | undefined {
  const entry = written.trim();
  if (entry.includes("/")) {
    return isIP(entry.split("/")[0] ?? "") && ipaddr.isValidCIDR(entry)
      ? { range: ipaddr.parseCIDR(entry) }
      : undefined;
  }
  const parts = /^(?:\[(.+)\]|([^:]+))(?::(\d{1,5}))?$/.exec(isIP(entry) === 6 ? `[${entry}]` : entry);
  if (!parts) return undefined;
  const [, bracketed, name = "", digits] = parts;
  const port = digits === undefined ? undefined : Number(digits);
  if (port !== undefined && (port < 1 || port > 65_535)) return undefined;
  if (isIP(bracketed ?? name)) {
    const address = ipaddr.process(bracketed ?? name);
    return { port, range: [address, address.kind() === "ipv4" ? 32 : 128] };
  }
  const host = /^[\p{L}\p{N}_-]+(\.[\p{L}\p{N}_-]+)*\.?$/u.test(name)
    ? URL.parse(`http://${name}`)?.hostname
    : undefined;
  // URL reads "10.1" as 10.0.0.1, which is more likely a slip than a wish.
  return host && !isIP(host) ? { port, host: host.replace(/\.$/, "") } : undefined;
}
