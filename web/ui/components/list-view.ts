import { contentOf } from "../../engine/opaque.ts";
import { componentElement, type Element, isShown } from "../element.ts";
import {
  type CollectionProps,
  checkKeys,
  collectionElement,
  type SelectionMode,
  type SelectionProps,
} from "./collection.ts";
import { type Arguments, type KeyProps, plainElement } from "./control-props.ts";
import { sourceOf } from "./keyed-items.ts";
import { TableList } from "./table-list.ts";

export interface ListViewProps<ItemKey> extends CollectionProps, SelectionProps<ItemKey> {
  /** "multiple" by default, "single", or "none" or null. */
  readonly selectionMode?: SelectionMode;
  readonly selectionStyle?: "checkbox" | "highlight";
  readonly density?: "compact" | "regular" | "spacious" | "COMPACT" | "REGULAR" | "SPACIOUS";
  readonly overflowMode?: "truncate" | "wrap";
  /** Shown while there are no items. */
  readonly renderEmptyState?: Element | string;
  readonly onAction?: (key: ItemKey) => unknown;
}

export interface ListActionGroupProps<ActionKey, RowKey> extends KeyProps {
  readonly onAction?: (actionKey: ActionKey, rowKey: RowKey) => unknown;
}

export interface ListActionMenuProps<ActionKey, RowKey> extends ListActionGroupProps<ActionKey, RowKey> {
  readonly onOpenChange?: (isOpen: boolean, rowKey: RowKey) => unknown;
}

/**
 * Rows to select from: items, or else one table or `ui.itemTableSource` of any size.
 * @example ui.listView(trades.selectDistinct("Sym"), { "aria-label": "Symbols", onChange: (keys) => println(keys) });
 */
export function listView<ItemKey>(...args: Arguments<ListViewProps<ItemKey>>): Element {
  const { flatChildren, props } = contentOf(plainElement("listView", args));
  const [only, ...others] = flatChildren.filter(isShown);
  const source = others.length === 0 ? sourceOf(only) : null;
  if (source === null) return collectionElement("listView", args);
  checkKeys(props);
  return componentElement(TableList, [props, source], { key: props.key });
}

/**
 * Items as buttons in each row of a list view. It goes in `actions` of `ui.itemTableSource`.
 * @example ui.listActionGroup("Buy", "Sell", { onAction: (side, rowKey) => println(side, rowKey) });
 */
export function listActionGroup<ActionKey, RowKey>(
  ...args: Arguments<ListActionGroupProps<ActionKey, RowKey>>
): Element {
  return plainElement("listActionGroup", args);
}

/**
 * A menu of items in each row of a list view. It goes in `actions` of `ui.itemTableSource`.
 * @example ui.listActionMenu("Rename", "Delete", { onAction: (action, rowKey) => println(action, rowKey) });
 */
export function listActionMenu<ActionKey, RowKey>(...args: Arguments<ListActionMenuProps<ActionKey, RowKey>>): Element {
  return plainElement("listActionMenu", args);
}
