import { useLayoutEffect } from "preact/hooks";
import { useStored } from "../ui/use-stored.ts";

export const THEMES = ["system", "light", "dark"] as const;

export type Theme = ReturnType<typeof useTheme>;

export function useTheme() {
  const [name, choose] = useStored<(typeof THEMES)[number]>("theme", "system");
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = name;
  }, [name]);
  return { name, choose };
}
