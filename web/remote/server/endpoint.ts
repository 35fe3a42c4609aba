// One HTTP request to ClickHouse. The makers' client always sends a header that needs a preflight, which an old server
// does not answer. These requests need one only to carry a password.

import { describeUrl, explainUnreachable } from "../../io/source/file-source.ts";
import { corsAdvice, errorOfAnswer, ServerError } from "./errors.ts";

export interface ClickHouseOptions {
  /** The default is the server's own default user. */
  readonly user?: string;
  /** Get it with `await secret("NAME")`, so that it stays out of the script's text. */
  readonly password?: string;
  /** The database of the tables that name none. */
  readonly database?: string;
  /** How long the server may be silent before a query is cancelled. The default is 180,000. */
  readonly timeoutMs?: number;
  /** Sends the password in each request's URL, where servers and proxies log it. It is for a server that answers no CORS preflight. */
  readonly passwordInUrl?: boolean;
}

export type Parameters = Readonly<Record<string, string>>;

/** A request got no answer that could be read. */
export class Unreachable extends ServerError {}

export class Endpoint {
  /** What messages call it. */
  readonly name: string;
  readonly #url: URL;
  readonly #headers: Record<string, string> = {};
  readonly #password: string;

  constructor(url: URL, { user, password = "", database, passwordInUrl }: ClickHouseOptions) {
    this.name = describeUrl(url).replace(/\/$/, "");
    this.#url = new URL(url);
    this.#password = password;
    const { searchParams } = this.#url;
    if (database !== undefined) searchParams.set("database", database);
    if (password !== "" && !passwordInUrl) {
      const bytes = new TextEncoder().encode(`${user ?? "default"}:${password}`);
      this.#headers.Authorization = `Basic ${btoa(String.fromCharCode(...bytes))}`;
      return;
    }
    if (user !== undefined || password !== "") searchParams.set("user", user ?? "default");
    if (password !== "") searchParams.set("password", password);
  }

  /** Without a body it is a GET, which a server always takes as read-only. It throws for any answer but a result. */
  async send(
    parameters: Parameters,
    body: string | null,
    signal: AbortSignal,
    keepalive: boolean = false,
  ): Promise<Response> {
    const url = new URL(this.#url);
    for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
    const method = body === null ? "GET" : "POST";
    const init = {
      method,
      body,
      signal,
      keepalive,
      headers: this.#headers,
      cache: "no-store",
      credentials: "omit",
    } as const;
    // The error is dropped, since it may quote the URL.
    const response = await fetch(url, init).catch(() => undefined);
    signal.throwIfAborted();
    if (response === undefined) throw new Unreachable(await this.#explain(signal), true);
    if (response.ok) return response;
    throw errorOfAnswer(response.status, await response.text().catch(() => ""));
  }

  /**
   * For a page whose first request takes long. An old server never answers a preflight whose URL has a query, and refuses
   * any other at once. This rejects if the server does that, and else never settles.
   */
  async refusesPreflight(signal: AbortSignal): Promise<never> {
    const init = { method: "POST", signal, headers: this.#headers, credentials: "omit" } as const;
    const needsOne = typeof origin === "string" && "Authorization" in this.#headers;
    if (!needsOne || (await fetch(this.#url.origin + this.#url.pathname, init).then(Boolean, () => false)))
      return new Promise(() => {});
    throw new Unreachable(await this.#explain(signal), true);
  }

  /** The same error, saying where it is from. */
  placed(error: ServerError): ServerError {
    const said = this.#password.length < 4 ? error.message : error.message.replaceAll(this.#password, "[password]");
    error.message = `ClickHouse at ${this.name}: ${said}`;
    return error;
  }

  async #explain(signal: AbortSignal): Promise<string> {
    const reason = await explainUnreachable(new URL(this.name), signal);
    if (reason.includes("(CORS)")) return corsAdvice("Authorization" in this.#headers);
    const isPlain =
      typeof origin === "string" &&
      this.#url.protocol === "http:" &&
      !/^(localhost|127\.|\[::1\])/.test(this.#url.host);
    return `It is out of reach. Check the URL, and that the server runs.${isPlain ? " A page on https can reach only https." : ""}`;
  }
}
