import type { ViewStore } from "../../models/query/stored-view.ts";
import type { PictureSource, QuerySource } from "../../models/sources.ts";
import type { Plain, WidgetChild, WidgetNode } from "../../models/widget-data.ts";

/** The trees of widgets by the names of their panels, and the tables and figures inside them. */
export interface TreeSource extends QuerySource, PictureSource {
  /** The names of the tables and figures that have failed. */
  readonly failed: readonly string[];
  readonly address: {
    /** Whether no other tab can open an address inside the app. */
    readonly isPrivate?: boolean;
    /** What a link to an address inside the app leads to, or null if `url` is not one. */
    hashOf(url: string): string | null;
    navigate(url: string, replace: boolean): void;
  };
  /** The latest content of a panel. */
  widget(panel: string): readonly WidgetChild[];
  /** Says whether nobody can see the node with that id, so that changes inside it can wait. */
  holdWidget(id: string, isHeld: boolean): void;
  /** Takes a panel's name or a node's id. What was held when the source stopped stays so. */
  heldSince(name: string): Date | null;
  /** Hears that a panel's content has changed, until the returned function is called. Changes that nobody hears can wait. */
  watchWidget(panel: string, listener: () => void): () => void;
  callHandler(id: string, handler: string, args: readonly Plain[]): void;
  /** Writes to the script's console. */
  warn(message: string): void;
}

/** Keeps where the user left the dividers of dashboards, in percent for each part, and the views of their grids. */
export interface SplitStore extends ViewStore {
  sharesOf(key: string): readonly number[] | undefined;
  saveShares(key: string, shares: readonly number[]): void;
}

/** What a widget can do. It is the same object for as long as its panel and its source are. */
export interface WidgetContext {
  readonly source: TreeSource;
  readonly splits: SplitStore;
  /** The name of the variable whose panel this is. */
  readonly panel: string;
  /** The `data-scope` of the panel's element, which no other on the page has. */
  readonly scope: string;
  /** Once it is, nothing may take a press or a key that only the script could answer. */
  readonly isStopped: boolean;
  /** Whether there is a script to take the lines that a grid's tools write. */
  readonly hasEditor: boolean;
  /** Says that a prop's value is wrong and is ignored, once for each type and prop. */
  warnOfProp(type: string, name: string, error: Error): void;
  /** Calls one of a node's handlers, if it has that one. */
  emit(node: WidgetNode, handler: string, ...args: Plain[]): void;
  /** Lit content for children, keyed by their ids. Each text is in a span, unless `isBare`. */
  renderChildren(children: readonly WidgetChild[], isBare?: boolean): unknown;
}

/** Gives the Lit content for one type of node. */
export type WidgetRenderer = (node: WidgetNode, context: WidgetContext) => unknown;

export type WidgetRenderers = Readonly<Record<string, WidgetRenderer>>;
