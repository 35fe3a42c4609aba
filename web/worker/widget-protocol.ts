/** The part of the protocol that carries `ui` elements to the page, and their events back. */

import type { ColumnHeader } from "./protocol.ts";

export const WIDGET_LIMITS = {
  /** In one panel: nodes, texts, and the values inside props. */
  values: 200_000,
  depth: 100,
  text: 100_000,
  url: 8_000,
} as const;

export type Plain = null | boolean | number | string | readonly Plain[] | { readonly [name: string]: Plain };

/** Text is only ever text. */
export type WidgetChild = WidgetNode | string;

/**
 * An element, with its components already rendered. The page trusts none of it: it shows the types and props that it
 * knows, and checks each value. Beside the types that scripts name there are `table` and `figure`, whose prop of the
 * same name is a `WidgetSource`, and `error`, with a `message`.
 */
export interface WidgetNode {
  readonly type: string;
  /** Unique in the runtime, and the same for as long as the element keeps its identity. */
  readonly id: string;
  readonly props: { readonly [name: string]: Plain };
  /** The names of the props that are functions, such as `onPress`. */
  readonly handlers: readonly string[];
  readonly children: readonly WidgetChild[];
}

/** A table or a figure in a prop. It stays in the worker. */
export type WidgetSource = {
  /** What to subscribe to, in the place of a panel's name. It stays the same when the prop gets another value. */
  readonly source: string;
  /** Goes up when the prop gets another value. */
  readonly generation: number;
  /** For a table. */
  readonly columns?: readonly Pick<ColumnHeader, "name" | "type">[];
  readonly ticking?: boolean;
};

/** Where the app is. `url` is what follows "/-" in the page's hash, such as "/users/42?tab=2#top". */
export interface AppLocation {
  readonly url: string;
  /** The page's own route, such as "/app/7". */
  readonly prefix: string;
  readonly scheme: string;
  readonly netloc: string;
}

export type WidgetPageMessage =
  /** Sent before `run`, and at each change, also one that `navigate` asked for. */
  | { readonly type: "location"; readonly location: AppLocation }
  | { readonly type: "event"; readonly id: string; readonly handler: string; readonly args: readonly Plain[] };

export type WidgetWorkerMessage =
  /** A panel's whole content, whenever it changes. */
  | { readonly type: "widget"; readonly panel: string; readonly children: readonly WidgetChild[] }
  /**
   * `failed` names every variable and `WidgetSource` that has failed, or holds something that has. `cleared` has the
   * errors that have ended since the last such message, as the console got them but cut to the length of a name.
   */
  | { readonly type: "failures"; readonly failed: readonly string[]; readonly cleared: readonly string[] }
  | { readonly type: "navigate"; readonly url: string; readonly replace: boolean };
