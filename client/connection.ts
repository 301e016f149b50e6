import { GalleyError } from "./error.ts";

export interface ClientOptions {
  /** Such as `http://127.0.0.1:3000`. It may have a path, for a server behind a proxy. */
  url: string;
  apiKey?: string;
  fetch?: typeof fetch;
}

export interface Request {
  query?: Record<string, string | number | boolean | undefined>;
  json?: unknown;
  body?: RequestInit["body"];
  headers?: Record<string, string | undefined>;
  signal?: AbortSignal;
}

/** A path with its values escaped, so that an id stays one segment. */
export const path = (parts: TemplateStringsArray, ...values: string[]): string =>
  String.raw(parts, ...values.map((value) => encodeURIComponent(/^\.{0,2}$/.test(value) ? `"${value}"` : value)));

const defined = (record: Request["query"] = {}): [string, string][] =>
  Object.entries(record).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));

/** Sends requests to one server, and turns every failure into a `GalleyError`. */
export class Connection {
  readonly options: ClientOptions;

  constructor(options: ClientOptions) {
    // Left to fetch, this would pass for a server that cannot be reached, and a watcher would try again for ever.
    if (/^(?!https?:\/\/)[\w.[\]:-]+:/i.test(options.url)) {
      throw new TypeError("url must start with http:// or https://, as in http://127.0.0.1:3000.");
    }
    this.options = options;
  }

  url(path: string, query?: Request["query"]): string {
    const search = String(new URLSearchParams(defined(query)));
    return `${this.options.url.replace(/\/+$/, "")}${path}${search && `?${search}`}`;
  }

  async send(method: string, path: string, { query, json, body, headers, signal }: Request = {}): Promise<Response> {
    const { apiKey, fetch: send = fetch } = this.options;
    const own = {
      Authorization: apiKey && `Bearer ${apiKey}`,
      "Content-Type": json === undefined ? undefined : "application/json",
    };
    const init = {
      method,
      headers: defined({ ...own, ...headers }),
      body: json === undefined ? body : JSON.stringify(json),
      signal,
    };
    const response = await send(this.url(path, query), init).catch((cause) => this.lost(cause, signal));
    if (response.ok) return response;
    const { status } = response;
    const problem = await response.json().catch(() => undefined);
    if (isProblem(problem)) throw new GalleyError({ ...problem, status });
    throw new GalleyError({
      code: "unexpected_reply",
      status,
      detail: `${this.options.url} answered ${status}, and not as Galley does.`,
    });
  }

  /** The server's own schemas give the reply's type, so it is not checked again here. */
  async json<Reply>(method: string, path: string, request: Request = {}): Promise<Reply> {
    const response = await this.send(method, path, request);
    const text = await response.text().catch((cause) => this.lost(cause, request.signal));
    try {
      return response.status === 204 ? (undefined as Reply) : JSON.parse(text);
    } catch (cause) {
      const detail = `${this.options.url} did not answer with JSON. Is it a Galley server?`;
      throw new GalleyError({ code: "unexpected_reply", status: response.status, detail }, { cause });
    }
  }

  lost(cause: unknown, signal?: AbortSignal): never {
    signal?.throwIfAborted();
    throw new GalleyError(
      { code: "unreachable", status: 0, detail: `Galley cannot be reached at ${this.options.url}.` },
      { cause },
    );
  }
}

const isProblem = (value: unknown): value is { code: string; detail: string } =>
  typeof value === "object" && value !== null && "code" in value && "detail" in value;
