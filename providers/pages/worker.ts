import type { PageLimits } from "./limits.ts";
import type { Page, RawDocument } from "./page.ts";
import { PageError, type PageErrorCode } from "./page-error.ts";
import { readDocument } from "./read-document.ts";

export interface Task {
  document: RawDocument;
  limits: PageLimits;
}

/** A refusal travels as a value, because an error loses its class and its code between threads. */
export type Reply = { pages: Page[] } | { code: PageErrorCode; message: string; cause?: Error };

export default async function work({ document, limits }: Task): Promise<Reply> {
  try {
    return { pages: await readDocument(document, limits) };
  } catch (error) {
    if (!(error instanceof PageError)) throw error;
    return { code: error.code, message: error.message, cause: error.cause instanceof Error ? error.cause : undefined };
  }
}
