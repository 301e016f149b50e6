import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { About, Client } from "../../client/index.ts";
import type { Drafts } from "../review/drafts.ts";

/** What every screen shares. */
export interface Desk {
  galley: Client;
  about: About;
  may(permission: About["caller"]["may"][number]): boolean;
  /** A new object whenever an approval opens or closes, even if the count is the same. */
  inbox: { pending: number } | undefined;
  drafts: Drafts;
  /** Shows a line for a moment, and has a screen reader say it. */
  announce(message: string): void;
  /** Names the screen in the tab's title. */
  setTitle(title: string): void;
}

export const DeskContext = createContext<Desk | undefined>(undefined);

export function useDesk(): Desk {
  const desk = useContext(DeskContext);
  if (!desk) throw new Error("A screen was rendered outside the desk's shell.");
  return desk;
}
