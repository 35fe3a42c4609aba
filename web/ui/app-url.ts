// The app's own URL: a path from the app's root, a query and a fragment.

import { describeValue } from "../engine/errors/describe-value.ts";
import { isProps } from "./element.ts";

export interface AppUrl {
  /** Starts with a slash, and is still percent-encoded. */
  readonly path: string;
  /** Without the `?`. */
  readonly query: string;
  /** Without the `#`. */
  readonly fragment: string;
}

export type QueryParams = string | Readonly<Record<string, string | readonly string[]>>;

export interface Destination {
  readonly path?: string | null | undefined;
  readonly queryParams?: QueryParams | null | undefined;
  readonly fragment?: string | null | undefined;
}

/** Encodes what a URL cannot hold, and leaves the escapes that are there. */
function encodeLoosely(text: string): string {
  return text.toWellFormed().replace(/[^\x21-\x7e]+|["<>`]/g, encodeURIComponent);
}

export function parseAppUrl(text: string): AppUrl {
  const [, path = "", query = "", fragment = ""] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(text) ?? [];
  return { path: path.startsWith("/") ? path : `/${path}`, query, fragment };
}

export function formatAppUrl({ path, query, fragment }: AppUrl): string {
  return path + (query === "" ? "" : `?${query}`) + (fragment === "" ? "" : `#${fragment}`);
}

export function queryValuesOf(key: string, value: unknown): readonly string[] {
  const values: unknown[] = [value ?? []].flat();
  if (values.every((item) => typeof item === "string")) return values;
  throw new TypeError(
    `The query parameter "${key}" takes a string or an array of them, but got ${describeValue(value)}.`,
  );
}

function queryOf(params: QueryParams): string {
  if (typeof params === "string") return encodeLoosely(params.replace(/^\?/, "")).replaceAll("#", "%23");
  if (!isProps(params))
    throw new TypeError(`queryParams takes a string or an object, but got ${describeValue(params)}.`);
  const pairs = Object.entries(params).flatMap(([key, value]) => queryValuesOf(key, value).map((item) => [key, item]));
  return new URLSearchParams(pairs).toString();
}

/** Why an address with a scheme cannot be a path. A colon alone, as in "BTC:USD", makes no scheme. */
export function refusalOf(path: unknown): string | undefined {
  if (typeof path !== "string" || !/^\s*(\w+:\/\/|(javascript|mailto|data):)/i.test(path)) return undefined;
  return `${describeValue(path)} is no path of this app. A link's href opens an http, https or mailto address.`;
}

/** A path always starts at the app's root, and its dot segments are dropped. */
function startOf(path: string): AppUrl {
  if (typeof path !== "string" || path === "")
    throw new TypeError(`A path must be text such as "/", but is ${describeValue(path)}.`);
  const refusal = refusalOf(path);
  if (refusal !== undefined) throw new TypeError(refusal);
  const url = parseAppUrl(encodeLoosely(path));
  const segments = url.path.split("/").filter((segment) => segment !== "." && segment !== "..");
  return { ...url, path: segments.join("/").replace(/^\/*/, "/") };
}

/** With a path, whatever is not given is cleared. Without one, it stays. */
export function resolveDestination(current: AppUrl, { path, queryParams, fragment }: Destination): AppUrl {
  if ((path ?? queryParams ?? fragment ?? null) === null)
    throw new TypeError("Give a path, queryParams or a fragment to navigate to.");
  const start = path === undefined || path === null ? current : startOf(path);
  return {
    path: start.path,
    query: queryParams === undefined || queryParams === null ? start.query : queryOf(queryParams),
    fragment:
      fragment === undefined || fragment === null ? start.fragment : encodeLoosely(String(fragment).replace(/^#/, "")),
  };
}
