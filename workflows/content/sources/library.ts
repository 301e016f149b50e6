import { randomUUID } from "node:crypto";
import { type Collection, type ObjectStore, Refusal } from "../../../engine/index.ts";
import type { Page, PageReader, RawDocument } from "../../../providers/pages/index.ts";
import type { GivenSource } from "./given-source.ts";

/** What the database holds of a document. Its pages and its bytes are objects. */
export interface SourceRecord {
  id: string;
  fetchedAt: string;
  size: number;
  pages: number;
  /** Where the document came from, or the name that it was uploaded under. */
  url?: string;
  name?: string;
}

export type StoredPage = Page & { id: string; fetchedAt: string };

/** A feed has `entries`, each a source with an id of its own. */
export type StoredSource = StoredPage & { size: number; entries?: StoredPage[] };

/** A document's id, and for an entry of a feed, its place. */
const ID = /^([0-9a-f-]{36})(?:-([1-9]\d{0,4}))?$/;

/** Documents that were uploaded or fetched: their text, and a snapshot of their bytes. They outlive runs. */
export class SourceLibrary {
  readonly #records: Collection<SourceRecord>;
  readonly #objects: ObjectStore;
  readonly #reader: PageReader;

  constructor(records: Collection<SourceRecord>, objects: ObjectStore, reader: PageReader) {
    this.#records = records;
    this.#objects = objects;
    this.#reader = reader;
  }

  async add(document: RawDocument, signal?: AbortSignal): Promise<StoredSource> {
    const pages = await this.#reader.read(document, signal);
    const { bytes, url, name } = document;
    const record = {
      id: randomUUID(),
      fetchedAt: new Date().toISOString(),
      size: bytes.length,
      pages: pages.length,
      url,
      name,
    };
    await this.#objects.put(`sources/${record.id}/snapshot`, bytes);
    await this.#objects.put(`sources/${record.id}/pages`, Buffer.from(JSON.stringify(pages)));
    await this.#records.put(record.id, record);
    return describe(record, pages);
  }

  async fetch(url: string, signal?: AbortSignal): Promise<StoredSource> {
    return this.add(await this.#reader.fetch(url, signal), signal);
  }

  async get(id: string): Promise<StoredSource> {
    const { record, entry } = await this.#require(id);
    const whole = describe(record, JSON.parse(new TextDecoder().decode(await this.#object(record, "pages"))));
    const page = entry && whole.entries?.[entry - 1];
    return page ? { ...page, size: record.size } : whole;
  }

  async snapshot(id: string): Promise<Uint8Array<ArrayBuffer>> {
    return this.#object((await this.#require(id)).record, "snapshot");
  }

  async delete(id: string): Promise<void> {
    const { record, entry } = await this.#require(id);
    if (entry) throw new Refusal("invalid_request", `id: this is an entry of a feed. Delete the feed, ${record.id}.`);
    await this.#records.delete(id);
    await this.#objects.deleteFolder(`sources/${id}`);
  }

  /** Refuses a request that names a source which is not here. */
  async requireAll(sources: GivenSource[]): Promise<void> {
    for (const [index, { id }] of sources.entries()) {
      if (id === undefined || (await this.#find(id))) continue;
      throw new Refusal("invalid_request", `sources.${index}.id: there is no source ${JSON.stringify(id)}.`);
    }
  }

  async #find(id: string) {
    const [, document, place = 0] = ID.exec(id) ?? [];
    const record = document ? await this.#records.get(document) : undefined;
    return record && Number(place) <= record.pages ? { record, entry: Number(place) } : undefined;
  }

  async #require(id: string) {
    const found = await this.#find(id);
    if (found) return found;
    throw new Refusal("source_not_found", `There is no source ${JSON.stringify(id.slice(0, 100))}.`);
  }

  async #object({ id }: SourceRecord, part: "pages" | "snapshot") {
    const bytes = await this.#objects.get(`sources/${id}/${part}`);
    if (bytes) return bytes;
    throw new Refusal("source_not_found", `Source ${id} is missing from the object store.`);
  }
}

function describe({ id, fetchedAt, size, url, name }: SourceRecord, pages: Page[]): StoredSource {
  const [first] = pages;
  if (first && first.format !== "feed") return { id, ...first, fetchedAt, size };
  return {
    id,
    title: name ?? url ?? `A feed of ${pages.length} ${pages.length === 1 ? "entry" : "entries"}`,
    text: pages.map(({ title, text }) => `${title}\n\n${text}`).join("\n\n"),
    url,
    format: "feed",
    fetchedAt,
    size,
    entries: pages.map((page, index) => ({ id: `${id}-${index + 1}`, ...page, fetchedAt })),
  };
}
