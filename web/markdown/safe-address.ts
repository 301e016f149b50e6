const PROTOCOLS = ["http:", "https:", "mailto:"];

/** The address, if it is absolute and one that can be followed without running anything. */
export function safeAddress(address: string | undefined): string | undefined {
  if (!address || !URL.canParse(address)) return undefined;
  const { protocol, href } = new URL(address);
  return PROTOCOLS.includes(protocol) ? href : undefined;
}
