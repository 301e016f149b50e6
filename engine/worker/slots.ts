/** A step's place in a process. */
export interface Slot {
  /** Lends the place out while the step, which is of this kind, waits on the outside world. */
  during<Result>(kind: string, call: () => Promise<Result>): Promise<Result>;
  /** Only the first call counts. */
  free(): void;
}

/** What makes a step likely to crowd others out. */
export interface Demand {
  /** It is one of many that its run has. */
  wide: boolean;
  /** Steps of its kind are waiting on calls here. */
  slow: boolean;
}

/** Counts a process's steps, and says how many more it can start. */
export class Slots {
  readonly #size: number;
  readonly #onFree: () => void;
  /** The kind of each step that waits on a call. */
  readonly #waiting = new Map<Slot, string>();
  #taken = 0;

  constructor(size: number, onFree: () => void) {
    this.#size = size;
    this.#onFree = onFree;
  }

  /** A wide step cannot have the last quarter of the places, and a slow one cannot borrow a place that is lent out. */
  room({ wide, slow }: Demand): number {
    const size = wide ? Math.ceil(this.#size * 0.75) : this.#size;
    return Math.max(0, size - this.#taken + (slow ? 0 : this.#waiting.size));
  }

  slowKinds(): string[] {
    return [...new Set(this.#waiting.values())];
  }

  take(): Slot {
    let calls = 0;
    let isFreed = false;
    const slot: Slot = {
      during: async (kind, call) => {
        if (calls++ === 0 && !isFreed) {
          this.#waiting.set(slot, kind);
          this.#onFree();
        }
        try {
          return await call();
        } finally {
          if (--calls === 0) this.#waiting.delete(slot);
        }
      },
      free: () => {
        if (isFreed) return;
        isFreed = true;
        this.#taken--;
        this.#waiting.delete(slot);
        this.#onFree();
      },
    };
    this.#taken++;
    return slot;
  }

  /** Holds places for jobs that have been asked for. Letting go of them is no news of room. */
  async reserve<Result>(count: number, ask: () => Promise<Result>): Promise<Result> {
    this.#taken += count;
    try {
      return await ask();
    } finally {
      this.#taken -= count;
    }
  }
}
