import { z } from "zod";
import { ProviderError } from "../provider-error.ts";
import { parseReply } from "../remote/body.ts";
import { createGate } from "../remote/gate.ts";
import { rejectionError } from "../remote/rejection.ts";
import { defineService } from "../remote/service.ts";
import { requestSearch } from "./request.ts";
import { toResults } from "./results.ts";
import type { SearchOptions, SearchService } from "./search-service.ts";

const Reply = z.object({
  results: z.array(z.unknown()),
  /** Pairs of an engine and its fault. */
  unresponsive_engines: z.array(z.array(z.string())).catch([]),
});

/**
 * Searches with a SearXNG instance, which gives snippets but not the pages.
 *
 * @example
 * const searxng = createSearxng({ url: "http://localhost:8080", concurrency: 2 });
 */
export function createSearxng(options: SearchOptions & { url: string }): SearchService {
  const { url, concurrency, timeoutMs = 30_000 } = options;
  const service = defineService({ title: "SearXNG", url, settings: { url: "SEARXNG_URL" } });
  const gate = createGate(service, { concurrency, silenceMs: timeoutMs });

  async function search(query: string, limit: number, signal: AbortSignal) {
    const reply = await requestSearch(service, { signal, query: { q: query, format: "json" } });
    if (typeof reply !== "string") {
      if (reply.status !== 403) throw rejectionError(service, reply);
      const advice = "Add json to search.formats in its settings.yml, or change SEARXNG_URL.";
      throw new ProviderError("provider_unauthorized", `${service.label} will not answer in JSON (403). ${advice}`);
    }

    const { results, unresponsive_engines: failed } = parseReply(service, reply, Reply);
    // SearXNG answers 200 even when every engine behind it has blocked it, which is not the same as finding nothing.
    if (results.length === 0 && failed.length > 0) {
      const faults = service.quote(failed.map((pair) => pair.join(": ")).join(", "));
      const message = `${service.label} found nothing while its engines were failing (${faults}).`;
      throw new ProviderError("provider_unavailable", message, { retryable: true });
    }
    return toResults(results, limit);
  }

  return {
    name: "searxng",
    search: (query, { signal, limit }) => gate(signal, (turn) => search(query, limit, turn.signal)),
  };
}
