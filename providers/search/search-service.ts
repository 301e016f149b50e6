export interface SearchResult {
  /** Always http or https. */
  url: string;
  title: string;
  snippet: string;
  /** The page's content, when the service gives it. */
  text?: string;
  /** ISO 8601, in UTC. */
  publishedAt?: string;
}

export interface SearchService {
  name: string;
  /** At most `limit` results, best first, each address once. Finding nothing is not an error. */
  search(query: string, call: { signal: AbortSignal; limit: number }): Promise<SearchResult[]>;
}

export interface SearchOptions {
  /** The most requests in flight at once. */
  concurrency: number;
  /** The longest wait for one search. */
  timeoutMs?: number;
}
