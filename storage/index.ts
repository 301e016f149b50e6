/** All that is needed to open storage and hand it to the engine. */
export type { Collection } from "./documents.ts";
export type { ObjectStore } from "./objects/object-store.ts";
export type { S3Options } from "./objects/s3.ts";
export type { Page } from "./reads/page.ts";
export { openStorage, type Storage, type StorageOptions } from "./storage.ts";
