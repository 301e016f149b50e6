import type { ComponentChildren } from "preact";
import { safeAddress } from "./safe-address.ts";

/** A link from text that nobody vouches for. With an unsafe address, its words stay and the link does not. */
export function OutsideLink({ to, children }: { to: string | undefined; children: ComponentChildren }) {
  const href = safeAddress(to);
  return href ? (
    <a href={href} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  ) : (
    <span>{children}</span>
  );
}
