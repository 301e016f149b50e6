/** A social network: how to write for it, and how it counts what was written. */
export interface Channel {
  /** The network's own name. */
  readonly label: string;
  /** The longest post that the network accepts, in `unit`. */
  readonly limit: number;
  /** What `measure` counts, worded to follow a number: "312 graphemes". */
  readonly unit: string;
  /** An editor's brief on the network's voice and form. */
  readonly voice: string;
  measure(text: string): number;
}
