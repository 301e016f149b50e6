import { useEffect, useState } from "preact/hooks";

/** A number that goes up at this interval, for as long as the tab is in view. */
export function usePulse(everyMs: number): number {
  const [pulse, setPulse] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || setPulse((last) => last + 1), everyMs);
    return () => clearInterval(timer);
  }, [everyMs]);
  return pulse;
}
