declare module "fs-native-extensions" {
  /** Takes an exclusive lock on a range of the open file, or returns false if another holds one. */
  export function tryLock(descriptor: number, offset: number, length: number, options?: { shared: boolean }): boolean;
}
