import OpenAI, { APIError } from "openai";
import { ProviderError } from "../provider-error.ts";
import { unreachable } from "../remote/connection-error.ts";
import type { Rejection } from "../remote/rejection.ts";
import { defineService, type Service } from "../remote/service.ts";

export interface ModelOptions {
  /** Needed for OpenAI itself, and optional with a `baseUrl`. */
  apiKey?: string;
  baseUrl?: string;
  model: string;
  /** The most requests in flight at once. */
  concurrency: number;
}

export interface ModelServer {
  service: Service;
  client: OpenAI;
  /** False for every compatible server, whose habits have to be learnt. */
  isOpenAI: boolean;
  /** Awaits a request of `client`. A reply comes back unread, since a server may stream it or not whatever was asked. */
  send(request: { asResponse(): Promise<Response> }): Promise<Response | Rejection>;
}

const OPENAI_URL = "https://api.openai.com/v1";

/** Connects to OpenAI or a compatible server. `modelSetting` is the variable to name when the model is at fault. */
export function connect({ apiKey, baseUrl, model }: ModelOptions, modelSetting: string): ModelServer {
  if (!apiKey && !baseUrl) {
    throw new ProviderError(
      "invalid_setting",
      "Set OPENAI_API_KEY, or OPENAI_BASE_URL for a server that needs no key.",
    );
  }
  const service = defineService({
    title: `The server of ${model}`,
    url: baseUrl || OPENAI_URL,
    key: apiKey,
    settings: { url: "OPENAI_BASE_URL", key: "OPENAI_API_KEY", model: modelSetting },
  });
  const client = new Client(service);

  return {
    service,
    client,
    isOpenAI: service.baseUrl === OPENAI_URL,
    async send(request) {
      try {
        return await request.asResponse();
      } catch (error) {
        if (!(error instanceof APIError && error.status)) throw unreachable(service, error);
        return { status: error.status, headers: error.headers, body: error.error ?? "" };
      }
    },
  };
}

/** The SDK with nothing taken from the environment, no retries and no logging. */
class Client extends OpenAI {
  constructor({ baseUrl, query, authorization }: Service) {
    super({
      baseURL: baseUrl,
      defaultQuery: query,
      // The SDK will not start without a key. The header below is what is sent.
      apiKey: "unused",
      adminAPIKey: null,
      organization: null,
      project: null,
      webhookSecret: null,
      maxRetries: 0,
      logLevel: "off",
    });
    // Given as an option, these would be merged with OPENAI_CUSTOM_HEADERS.
    this._options.defaultHeaders = { authorization: authorization ?? null };
  }

  /** The SDK keeps only a body's `error` field, and vLLM and FastAPI servers explain themselves in others. */
  protected override makeStatusError(status: number, json: object, text: string | undefined, headers: Headers) {
    return new APIError(status, json ?? { message: text || "no reason given" }, undefined, headers);
  }
}
