import { useDesk } from "../shell/desk.ts";
import { Icon } from "./icon.tsx";

export function CopyButton({ text, what }: { text: string; what: string }) {
  const { announce } = useDesk();
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      announce(`Copied the ${what}.`);
    } catch {
      announce("The browser did not allow copying. Select the text and copy it by hand.");
    }
  }
  return (
    <button type="button" class="quiet" aria-label={`Copy the ${what}`} onClick={copy}>
      <Icon name="copy" />
      Copy
    </button>
  );
}
