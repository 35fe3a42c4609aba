// Items side by side: as buttons, as a trail and as tags.

import type { Element } from "../element.ts";
import { type CollectionProps, collectionElement, type SelectionProps } from "./collection.ts";
import type { Arguments } from "./control-props.ts";

export interface ActionGroupProps<ItemKey> extends CollectionProps, SelectionProps<ItemKey> {
  readonly orientation?: "horizontal" | "vertical";
  readonly density?: "regular" | "compact";
  readonly overflowMode?: "wrap" | "collapse";
  readonly buttonLabelBehavior?: "show" | "collapse" | "hide";
  readonly isJustified?: boolean;
  readonly isQuiet?: boolean;
  readonly isDisabled?: boolean;
  readonly onAction?: (key: ItemKey) => unknown;
}

export interface BreadcrumbsProps<ItemKey> extends CollectionProps {
  readonly size?: "L" | "S" | "M";
  /** Keeps the first item out of the menu. */
  readonly showRoot?: boolean;
  /** Puts the last item on a line of its own. */
  readonly isMultiline?: boolean;
  readonly isDisabled?: boolean;
  readonly onAction?: (key: ItemKey) => unknown;
}

export interface TagGroupProps<ItemKey> extends CollectionProps {
  readonly label?: string;
  /** The rest are behind "Show all". */
  readonly maxRows?: number;
  /** The text of a button that calls `onAction`. */
  readonly actionLabel?: string;
  /** Shown while there are no items. */
  readonly renderEmptyState?: Element | string;
  /** Gives each tag a cross. The tag stays until the script leaves it out. */
  readonly onRemove?: (keys: ItemKey[]) => unknown;
  readonly onAction?: () => unknown;
}

/**
 * Items as a row of buttons, which can also be selected.
 * @example ui.actionGroup("Day", "Week", "Year", { selectionMode: "single", defaultSelectedKeys: ["Day"] });
 */
export function actionGroup<ItemKey>(...args: Arguments<ActionGroupProps<ItemKey>>): Element {
  return collectionElement("actionGroup", args);
}

/**
 * The way to the current place, which is the last item.
 * @example ui.breadcrumbs("Markets", "Industry", "ACME", { onAction: (key) => println(key) });
 */
export function breadcrumbs<ItemKey>(...args: Arguments<BreadcrumbsProps<ItemKey>>): Element {
  return collectionElement("breadcrumbs", args);
}

/**
 * Items as tags.
 * @example ui.tagGroup("ACME", "BOLT", { label: "Watching", onRemove: (keys) => println(keys) });
 */
export function tagGroup<ItemKey>(...args: Arguments<TagGroupProps<ItemKey>>): Element {
  return collectionElement("tagGroup", args);
}
