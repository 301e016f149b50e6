declare module "fs-native-extensions" {
  /** Locks a range of the open file, exclusively unless `shared`, or returns false if another lock is in the way. */
  export function tryLock(descriptor: number, offset: number, length: number, options?: { shared: boolean }): boolean;
}
