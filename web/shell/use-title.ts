import { useEffect } from "preact/hooks";
import { useDesk } from "./desk.ts";

export function useTitle(title: string): void {
  const { setTitle } = useDesk();
  useEffect(() => setTitle(title), [title]);
}
