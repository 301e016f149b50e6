export type { SearchResult, SearchService } from "./search-service.ts";
export { createSearxng } from "./searxng.ts";
export { createTavily } from "./tavily.ts";
