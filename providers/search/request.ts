import { jsonOrText, readBody } from "../remote/body.ts";
import { unreachable } from "../remote/connection-error.ts";
import type { Rejection } from "../remote/rejection.ts";
import type { Service } from "../remote/service.ts";

interface SearchRequest {
  signal: AbortSignal;
  query?: Record<string, string>;
  /** Makes the request a POST. */
  json?: object;
}

/** Makes one request to a service's `/search`, whether or not its URL was given with that path. */
export async function requestSearch(service: Service, request: SearchRequest): Promise<string | Rejection> {
  const { signal, query, json } = request;
  const url = new URL(service.baseUrl);
  url.pathname = url.pathname.replace(/(\/search|\/)?$/, "/search");
  url.search = new URLSearchParams({ ...service.query, ...query }).toString();

  const response = await fetch(url, {
    signal,
    method: json ? "POST" : "GET",
    body: json && JSON.stringify(json),
    headers: {
      accept: "application/json",
      ...(json && { "content-type": "application/json" }),
      ...(service.authorization && { authorization: service.authorization }),
    },
  }).catch((error) => {
    throw unreachable(service, error);
  });
  const text = await readBody(service, response);
  return response.ok ? text : { status: response.status, headers: response.headers, body: jsonOrText(text) };
}
