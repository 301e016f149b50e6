import type { RunningServer } from "./start.ts";
import { packageVersion } from "./version.ts";

/** What a person needs to know when the server is up. */
export function banner({ url, services, storage, settings }: RunningServer): string {
  const { model, illustrator, search } = services;
  const where = settings.OPENAI_BASE_URL ? new URL(settings.OPENAI_BASE_URL).host : "OpenAI";
  const digest =
    "digest, which selects sentences from your sources. For a model, set OPENAI_API_KEY or OPENAI_BASE_URL.";
  const rows = {
    writer: model ? `${model.name} at ${where}` : digest,
    images: illustrator ? `${illustrator.name} at ${where}` : "typographic covers",
    search: search?.name ?? "none. For research, set TAVILY_SEARCH_API_KEY or SEARXNG_URL.",
    database: storage.description,
    objects: storage.objects.description,
    "API docs": `${url}/docs`,
  };
  const key = settings.API_KEYS.length > 0 ? ` -H "Authorization: Bearer $GALLEY_API_KEY"` : "";
  return [
    `Galley ${packageVersion()} is listening on ${url}`,
    "",
    ...Object.entries(rows).map(([name, value]) => `  ${name.padEnd(10)}${value}`),
    "",
    "Try it:",
    `  curl ${url}/v1/runs${key} -H 'Content-Type: application/json' -d '{"topic": "How tides work", "review": []}'`,
    "",
  ].join("\n");
}
