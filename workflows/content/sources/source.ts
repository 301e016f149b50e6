import type { Context } from "../../../engine/index.ts";
import { jsonArtifact } from "../json-artifact.ts";

/** A text that can be cited. */
export interface Readable {
  /** In the library, which keeps the bytes that it was read from. */
  id?: string;
  title: string;
  url?: string;
  author?: string;
  publishedAt?: string;
  fetchedAt?: string;
  text: string;
}

/** One of a run's sources. Its number never changes. */
export interface Source extends Readable {
  number: number;
  origin: "given" | "search" | "follow-up";
  /** The page could not be read, and the text is the search service's excerpt of it. */
  excerptOnly?: boolean;
}

const file = jsonArtifact<{ items: Source[] }>("sources.json");

export const saveSources = (ctx: Pick<Context, "save">, items: Source[]) => file.save(ctx, { items });

export const readSources = async (ctx: Pick<Context, "read">): Promise<Source[]> => (await file.read(ctx))?.items ?? [];
