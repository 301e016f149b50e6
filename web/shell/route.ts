import { useEffect, useState } from "preact/hooks";

/** The segments after `#/`. */
export function useRoute(): string[] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const read = () => setHash(location.hash);
    read();
    addEventListener("hashchange", read);
    return () => removeEventListener("hashchange", read);
  }, []);
  return hash.split("/").slice(1).filter(Boolean);
}

export const runLink = (id: string, tab?: string): string => `#/runs/${id}${tab ? `/${tab}` : ""}`;

export const inboxLink = (approvalId?: string): string => `#/inbox${approvalId ? `/${approvalId}` : ""}`;
