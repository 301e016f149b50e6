import { useEffect } from "preact/hooks";

const TYPING = "textarea, select, input:not([type=checkbox], [type=radio])";

/**
 * A key presses the control that names it in `aria-keyshortcuts`, so it can do nothing that the screen does not offer.
 * Where several reviews offer the same key, it goes to the one that has the focus, or to none.
 */
export function useShortcuts(enabled: boolean): void {
  useEffect(() => {
    function press(event: KeyboardEvent) {
      const { key, target } = event;
      if (!(target instanceof Element) || event.isComposing) return;
      if (key === "Enter" && (event.ctrlKey || event.metaKey)) return target.closest("form")?.requestSubmit();
      if (!enabled || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
      if (target.matches(TYPING) || document.querySelector("dialog[open]")) return;

      const selector = `[aria-keyshortcuts="${CSS.escape(key)}"]`;
      const all = [...document.querySelectorAll<HTMLElement>(selector)].filter((each) => each.checkVisibility());
      const control = all.length === 1 ? all[0] : all.find((each) => target.closest(".review")?.contains(each));
      if (!control) return;
      event.preventDefault();
      control.focus({ preventScroll: !control.matches("input") });
      control.click();
    }
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [enabled]);
}
