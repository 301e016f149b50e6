import { useEffect, useState } from "preact/hooks";
import { fromText, type SourceList } from "./use-sources.ts";

/** Makes a source of whatever is dropped or pasted on the page, outside a text field. Says when a drag is over it. */
export function useDrop(sources: SourceList): boolean {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    function take(event: Event, data: DataTransfer | null) {
      setOver(false);
      const inField =
        event.target instanceof Element && event.target.matches("textarea, input[type=text], input[type=number]");
      if (!data || (inField && data.files.length === 0)) return;
      event.preventDefault();
      const text = data.getData("text/plain").trim();
      if (data.files.length > 0) sources.addFiles(data.files);
      else if (/^(?:https?:\/\/\S+\s*)+$/.test(text)) sources.addAddresses(text);
      else if (text) sources.add(fromText(text, "Pasted text"));
    }
    function allow(event: Event) {
      event.preventDefault();
      setOver(true);
    }
    addEventListener("dragover", allow, stop);
    addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || setOver(false), stop);
    addEventListener("drop", (event) => take(event, event.dataTransfer), stop);
    document.addEventListener("paste", (event) => take(event, event.clipboardData), stop);
    return () => stop.abort();
  }, []);
  return over;
}
