// A tree of `ui` elements as plain data. It loads nothing of the engine, so the page can use it.

import type { ColumnHeader } from "./grid/grid-data.ts";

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
  /** What the props that are elements show, by their names. */
  readonly slots?: { readonly [name: string]: readonly WidgetChild[] };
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
  readonly isRemote?: boolean | undefined;
  readonly searchBar?: string | undefined;
};
