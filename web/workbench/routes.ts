import { clip } from "../models/limits.ts";
import { isLanguageName, LANGUAGE_NAMES, type LanguageName } from "../script/language-name.ts";
import { LONGEST_URL, matchRoute, type Route, type RouteParams } from "../ui/route-matcher.ts";

/** Room for the longest share link, and about as much as Chromium lets an address have. */
const LONGEST_HASH: number = 2_000_000;

/** A saved script shows in the workbench, or as an app. */
export type ScriptView = "edit" | "app";

/** A page of the manual, or with no name its contents, and a heading on it. */
export interface ManualPlace {
  readonly name: string | null;
  readonly anchor: string;
}

export type Page =
  | { readonly kind: "home" }
  | { readonly kind: "new"; readonly code: string | null; readonly language: LanguageName }
  | { readonly kind: "shared"; readonly share: string }
  | { readonly kind: ScriptView; readonly id: string }
  | { readonly kind: "examples"; readonly name: string | null }
  | ({ readonly kind: "docs" } & ManualPlace)
  | { readonly kind: "refused"; readonly reason: string }
  | { readonly kind: "notFound" };

interface PageRoute extends Route {
  page(params: RouteParams, query: URLSearchParams): Page;
}

function newPage(query: URLSearchParams): Page {
  const share = query.get("share");
  if (share !== null) return { kind: "shared", share };
  const language = query.get("language") ?? "typescript";
  if (isLanguageName(language)) return { kind: "new", code: query.get("code"), language };
  const reason = `Tickpad has no language "${clip(language, 40)}". A link's language is ${LANGUAGE_NAMES.join(" or ")}.`;
  return { kind: "refused", reason };
}

function docsPage(segment: string): Page {
  const [name, anchor = ""] = segment.split("#");
  return { kind: "docs", name: name || null, anchor };
}

export const ROUTES: readonly PageRoute[] = [
  { pattern: "/", page: () => ({ kind: "home" }) },
  { pattern: "/new", page: (_params, query) => newPage(query) },
  { pattern: "/app/{id}", page: ({ id = "" }) => ({ kind: "app", id }) },
  { pattern: "/edit/{id}", page: ({ id = "" }) => ({ kind: "edit", id }) },
  { pattern: "/examples/{name?}", page: ({ name = null }) => ({ kind: "examples", name }) },
  { pattern: "/docs/{page?}", page: ({ page = "" }) => docsPage(page) },
];

interface HashParts {
  readonly path: string;
  readonly query: string;
  /** From "/-/" on: the script's own path and query. */
  readonly tail: string;
}

function splitHash(hash: string): HashParts {
  const [, path = "", query = ""] = /^#?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const tailStart = `${path}/`.indexOf("/-/");
  if (tailStart < 0) {
    return { path, query, tail: "" };
  }
  return { path: path.slice(0, tailStart), query: "", tail: hash.replace(/^#/, "").slice(tailStart) };
}

function tooLong(what: string, limit: number): Page {
  return { kind: "refused", reason: `${what} can have ${limit.toLocaleString("en-US")} characters at most.` };
}

/** The page that a location's hash names. */
export function pageOf(hash: string): Page {
  if (hash.length > LONGEST_HASH) {
    return tooLong("A link", LONGEST_HASH);
  }
  const { path, query } = splitHash(hash);
  if (Math.max(path.length, appUrlOf(hash).length) > LONGEST_URL) {
    return tooLong("The path in a link", LONGEST_URL);
  }
  const match = matchRoute(ROUTES, path);
  // The code is encodeURIComponent text, where a plus is a plus and not a form's space.
  return match?.route.page(match.params, new URLSearchParams(query.replaceAll("+", "%2B"))) ?? { kind: "notFound" };
}

/** The script's own address in a hash: what follows "/-", such as "/users/42?tab=2". */
export function appUrlOf(hash: string): string {
  return splitHash(hash).tail.replace(/^(\/-\/?)?/, "/");
}

/** The hash of a saved script, keeping the script's own path from `currentHash`. */
export function scriptHash(view: ScriptView, id: string, currentHash: string = ""): string {
  return `#/${view}/${encodeURIComponent(id)}${splitHash(currentHash).tail}`;
}
