import { useState } from "preact/hooks";
import { readStored, writeStored } from "./stored.ts";

/** State that survives a reload. */
export function useStored<Value>(key: string, initial: Value) {
  const [value, setValue] = useState(() => readStored<Value>(key) ?? initial);
  function store(next: Value): void {
    writeStored(key, next);
    setValue(next);
  }
  return [value, store] as const;
}
