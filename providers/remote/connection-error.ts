import { ProviderError } from "../provider-error.ts";
import type { Service } from "./service.ts";

/** No reply began. */
export function unreachable(service: Service, cause: unknown): ProviderError {
  const message = `${service.label} could not be reached (${reason(service, cause)}). Check ${service.settings.url}.`;
  return new ProviderError("provider_unreachable", message, { retryable: true, cause });
}

/** A reply began and did not end. The cause is not kept, since a parser's error can hold what the server sent. */
export function interrupted(service: Service, cause: unknown): ProviderError {
  const message = `${service.label} broke off its answer (${reason(service, cause)}).`;
  return new ProviderError("answer_interrupted", message, { retryable: true });
}

/** Node says "fetch failed" for everything, and keeps what happened at the end of the chain of causes. */
function reason(service: Service, error: unknown): string {
  if (!(error instanceof Error)) return service.quote(String(error));
  if (error instanceof AggregateError) return reason(service, error.errors[0]);
  return error.cause ? reason(service, error.cause) : service.quote(error.message);
}
