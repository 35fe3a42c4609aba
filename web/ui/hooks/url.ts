import { optionsOf } from "../../api/arguments/arguments.ts";
import { type AppUrl, type Destination, queryValuesOf, resolveDestination } from "../app-url.ts";
import { isProps } from "../element.ts";
import type { Navigator } from "../navigator.ts";
import { currentRendering } from "./rendering.ts";
import { useCallback, useMemo } from "./state.ts";

export interface NavigateOptions extends Destination {
  /** Replace the current entry of the history, instead of adding one. */
  readonly replace?: boolean;
}

export type Navigate = (path?: string | NavigateOptions | null, options?: NavigateOptions) => void;

export interface UrlComponents extends AppUrl {
  readonly scheme: string;
  readonly netloc: string;
}

/** Reading the location as a context renders even a memo component when it changes. */
export function useNavigator(hook: string): Navigator {
  const rendering = currentRendering(hook);
  rendering.read(rendering.host.navigator);
  return rendering.host.navigator;
}

export function navigateOptionsOf(options: NavigateOptions | undefined): NavigateOptions {
  return optionsOf(options, ["path", "queryParams", "fragment", "replace"]);
}

/**
 * The app's path, still percent-encoded. With `absolute` it starts with the page's own route.
 * @example const path = ui.usePath(); // "/users/42"
 */
export function usePath(absolute: boolean | { readonly absolute?: boolean } = false): string {
  const { location, url } = useNavigator("usePath");
  return (isProps(absolute) ? absolute.absolute : absolute) ? `${location.prefix}/-${url.path}` : url.path;
}

/**
 * The parts of the URL, with the absolute path.
 * @example const { query, fragment } = ui.useUrlComponents();
 */
export function useUrlComponents(): UrlComponents {
  const { location, url } = useNavigator("useUrlComponents");
  return { scheme: location.scheme, netloc: location.netloc, ...url, path: usePath(true) };
}

/**
 * All the values of each query parameter.
 * @example const { tag = [] } = ui.useQueryParams();
 */
export function useQueryParams(): Record<string, string[]> {
  const { query } = useNavigator("useQueryParams").url;
  const params = new URLSearchParams(query);
  return useMemo(() => Object.fromEntries(Array.from(params.keys(), (key) => [key, params.getAll(key)])), [query]);
}

/**
 * The last value of a query parameter, or all of them if the default is an array.
 * @example const tab = ui.useQueryParam("tab", "overview");
 */
export function useQueryParam(key: string, fallback?: null): string | null;
export function useQueryParam<Item>(key: string, fallback: readonly Item[]): (string | Item)[];
export function useQueryParam<Default>(key: string, fallback: Default): string | Default;
export function useQueryParam(key: string, fallback: unknown = null): unknown {
  const values = new URLSearchParams(useNavigator("useQueryParam").url.query).getAll(key);
  if (values.length === 0) return fallback;
  return Array.isArray(fallback) ? values : values.at(-1);
}

export type QueryParamSetter = (
  value?: string | readonly string[] | null,
  replace?: boolean | { readonly replace?: boolean },
) => void;

/**
 * A function that sets one query parameter, or with null removes it. By default it adds nothing to the history.
 * @example const setTab = ui.useSetQueryParam("tab");
 */
export function useSetQueryParam(key: string): QueryParamSetter {
  const { navigator } = currentRendering("useSetQueryParam").host;
  const set: QueryParamSetter = (value, replace = true) => {
    const params = new URLSearchParams(navigator.url.query);
    const all = new Map(Array.from(params.keys(), (name): [string, readonly string[]] => [name, params.getAll(name)]));
    const queryParams = Object.fromEntries(all.set(key, queryValuesOf(key, value)));
    navigator.navigate(
      resolveDestination(navigator.url, { queryParams }),
      Boolean(isProps(replace) ? (replace.replace ?? true) : replace),
    );
  };
  return useCallback(set, [key]);
}

/**
 * A function that goes to a path of the app. It adds an entry to the history, so that Back returns.
 * @example const navigate = ui.useNavigate();
 * @example navigate("/users/42", { queryParams: { tab: "orders" } });
 */
export function useNavigate(): Navigate {
  const { navigator } = currentRendering("useNavigate").host;
  const navigate: Navigate = (first, second) => {
    const options = isProps(first) ? navigateOptionsOf(first) : { path: first as string, ...navigateOptionsOf(second) };
    navigator.navigate(resolveDestination(navigator.url, options), options.replace ?? false);
  };
  return useCallback(navigate, []);
}
