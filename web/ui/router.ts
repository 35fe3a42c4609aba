import { optionsOf } from "../api/arguments/arguments.ts";
import { describeValue } from "../engine/errors/describe-value.ts";
import { contentOf, Opaque } from "../engine/opaque.ts";
import { isComponent } from "./component.ts";
import { createContext, useContext } from "./context.ts";
import { type Child, componentElement, Element, hostElement, splitArguments, VISIT } from "./element.ts";
import { useMemo } from "./hooks/state.ts";
import { usePath } from "./hooks/url.ts";
import { matchRoute, type RouteParams, staticPathOf } from "./route-matcher.ts";

export interface RouteOptions {
  /** Such as `users/{id}`, `{tab?}` or `*`. It continues the path of the route that this one is in. */
  readonly path?: string | null;
  /** A component to show, which is called with no arguments. */
  readonly element?: (() => Child) | Element | null;
  /** Match the parent's own path. */
  readonly index?: boolean;
}

interface RouteContent {
  readonly options: RouteOptions;
  readonly children: readonly Route[];
}

/** What `ui.route` gives, for `ui.router`. */
export class Route extends Opaque<"Route", RouteContent> {
  /** @internal */
  constructor(options: RouteOptions, children: readonly Route[]) {
    super("Route", { options, children });
  }
}

interface FullRoute {
  readonly pattern: string;
  readonly index: boolean;
  readonly element: RouteOptions["element"];
}

const Params = createContext<RouteParams>(Object.freeze({}));

let visits: number = 0;

function routesOf(items: readonly Child[]): Route[] {
  return items
    .filter((item) => item !== null && item !== undefined && item !== false)
    .map((item) => {
      if (item instanceof Route) return item;
      throw new TypeError(`Expected a ui.route, but got ${describeValue(item)}.`);
    });
}

/**
 * One route of a router, with any routes inside it.
 * @example ui.route({ path: "users" }, ui.route({ index: true, element: userList }), ui.route({ path: "{id}", element: userPage }));
 */
export function route(...args: readonly (RouteOptions | Route | readonly Route[])[]): Route {
  const { children, props } = splitArguments(args);
  const options = optionsOf(props as RouteOptions, ["path", "element", "index"]);
  const { path = null, element = null } = options;
  if (path !== null && options.index) throw new TypeError(`A route cannot have both a path ("${path}") and index.`);
  if (path !== null && typeof path !== "string")
    throw new TypeError(`A route's path must be text, but is ${describeValue(path)}.`);
  if (element !== null && typeof element !== "function" && !(element instanceof Element)) {
    throw new TypeError(`A route's element must be a component, but is ${describeValue(element)}.`);
  }
  return new Route(options, routesOf(children));
}

/** Depth first. A route with no element is only a prefix, unless it is an index. */
function flatten(routes: readonly Route[], prefix: string): FullRoute[] {
  return routes.map(contentOf).flatMap(({ options: { path, element, index = false }, children }) => {
    const pattern = [prefix, path?.replace(/^\/+|\/+$/g, "")].filter(Boolean).join("/");
    return [...(element || index ? [{ pattern, index, element }] : []), ...flatten(children, pattern)];
  });
}

function checkConflicts(routes: readonly FullRoute[]): void {
  const paths = routes.filter(({ index }) => !index).flatMap(({ pattern }) => staticPathOf(pattern) ?? []);
  const repeated = paths.find((path, position) => paths.indexOf(path) !== position);
  if (repeated !== undefined) throw new Error(`Two routes have the same path, "${repeated}".`);
}

function callPage(page: () => Child): Child {
  return page();
}

/** A plain function may use hooks too, so it gets a component of its own. */
function pageOf({ element, pattern }: FullRoute): Child {
  if (typeof element !== "function")
    return element ?? hostElement("text", {}, [`The index route at "/${pattern}" has no element.`]);
  return isComponent(element) ? element() : componentElement(callPage, [element]);
}

function componentOf({ element }: FullRoute): unknown {
  const type = element instanceof Element ? contentOf(element).type : undefined;
  return typeof type === "function" ? type : element;
}

/**
 * Names a page after the first route that shows its component. The renderer tells components apart by their text
 * alone, which is the same for all the pages that one function makes.
 */
function keyOf(matched: FullRoute, routes: readonly FullRoute[]): string {
  const { pattern, index } = routes.find((other) => componentOf(other) === componentOf(matched)) ?? matched;
  return `${index} ${pattern}`;
}

function renderRouter(routes: readonly Route[]): Child {
  const path = usePath();
  const all = flatten(routes, "");
  checkConflicts(all);
  const match = matchRoute(all, path);
  const value = useMemo(() => match?.params, [match?.params]);
  const visit = useMemo(() => ++visits, [value]);
  if (match === null) return hostElement("error", { message: `No route matches the path "${path}".` });
  return Params(pageOf(match.route), { value, key: keyOf(match.route, all), [VISIT]: visit });
}

/**
 * Shows the element of the one route that best matches the app's path.
 * @example ui.router(ui.route({ index: true, element: home }), ui.route({ path: "*", element: notFound }));
 */
export function router(...routes: readonly (Route | readonly Route[])[]): Element {
  const { children, props } = splitArguments(routes);
  return componentElement(renderRouter, [routesOf(children)], props);
}

/**
 * The params of the nearest router's match, decoded. A wildcard's is named `*`.
 * @example const { id } = ui.useParams();
 */
export function useParams(): RouteParams {
  return useContext(Params);
}
