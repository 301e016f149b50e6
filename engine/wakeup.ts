/** Lets one loop sleep until there may be something to do. A call that comes while it is awake is not lost. */
export class Wakeup {
  #called = false;
  #wake: (() => void) | undefined;

  readonly call = (): void => {
    this.#called = true;
    this.#wake?.();
  };

  /** Also returns when the signal aborts, or after `timeoutMs`. */
  async wait(signal: AbortSignal, timeoutMs?: number): Promise<void> {
    if (!this.#called && !signal.aborted) {
      const timer = timeoutMs === undefined ? undefined : setTimeout(this.call, timeoutMs);
      signal.addEventListener("abort", this.call);
      await new Promise<void>((wake) => {
        this.#wake = wake;
      });
      signal.removeEventListener("abort", this.call);
      clearTimeout(timer);
    }
    this.#called = false;
  }
}
