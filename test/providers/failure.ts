import { ProviderError } from "../../providers/provider-error.ts";

/** The error that a call must end with. */
export async function failure(call: Promise<unknown>): Promise<ProviderError> {
  const outcome = await call.catch((error: unknown) => error);
  if (outcome instanceof ProviderError) return outcome;
  throw new Error(`Expected a ProviderError, and got ${outcome}`, { cause: outcome });
}
