import type { Element } from "../element.ts";
import { type CollectionProps, collectionElement, type SelectionProps } from "./collection.ts";
import { type Arguments, type KeyProps, type LayoutProps, plainElement } from "./control-props.ts";

export interface MenuPopupProps {
  readonly isOpen?: boolean;
  readonly defaultOpen?: boolean;
  readonly direction?: "bottom" | "top" | "left" | "right" | "start" | "end";
  readonly align?: "start" | "end";
  /** True by default. */
  readonly shouldFlip?: boolean;
  /** True by default, unless several items can be selected. */
  readonly closeOnSelect?: boolean;
  readonly onOpenChange?: (isOpen: boolean) => unknown;
}

export interface MenuTriggerProps extends LayoutProps, MenuPopupProps {
  readonly trigger?: "press" | "longPress";
}

export interface MenuProps<ItemKey> extends CollectionProps, SelectionProps<ItemKey> {
  readonly onAction?: (key: ItemKey) => unknown;
  readonly onClose?: () => unknown;
}

export interface ActionMenuProps<ItemKey> extends CollectionProps, MenuPopupProps {
  readonly disabledKeys?: Iterable<ItemKey>;
  readonly isQuiet?: boolean;
  readonly isDisabled?: boolean;
  readonly onAction?: (key: ItemKey) => unknown;
}

export interface ContextualHelpTriggerProps extends KeyProps {
  readonly isUnavailable?: boolean;
}

/**
 * Shows its first child, a button, which opens its second, a `ui.menu`.
 * @example ui.menuTrigger(ui.actionButton("Export"), ui.menu("CSV", "Parquet", { onAction: (key) => println(key) }));
 */
export function menuTrigger(...args: Arguments<MenuTriggerProps>): Element {
  return plainElement("menuTrigger", args);
}

/**
 * Items, sections, submenus and items with help. Outside a trigger it is always open.
 * @example ui.menu("Bids", "Asks", { selectionMode: "multiple", defaultSelectedKeys: ["Bids"] });
 */
export function menu<ItemKey>(...args: Arguments<MenuProps<ItemKey>>): Element {
  return collectionElement("menu", args);
}

/**
 * Items and sections behind a button with three dots.
 * @example ui.actionMenu("Rename", "Delete", { onAction: (key) => println(key) });
 */
export function actionMenu<ItemKey>(...args: Arguments<ActionMenuProps<ItemKey>>): Element {
  return collectionElement("actionMenu", args);
}

/**
 * In a menu: an item, and the `ui.menu` that it opens, which has its own handlers and selection.
 * @example ui.menu("Copy", ui.submenuTrigger(ui.item("Export"), ui.menu("CSV", "Parquet")));
 */
export function submenuTrigger(...args: Arguments<KeyProps>): Element {
  return plainElement("submenuTrigger", args);
}

/**
 * In a menu: an item, and a `ui.dialog` that it opens in place of acting while `isUnavailable`.
 * @example ui.menu(ui.contextualHelpTrigger(ui.item("Sell"), ui.dialog(ui.heading("The market is closed")), { isUnavailable: true }));
 */
export function contextualHelpTrigger(...args: Arguments<ContextualHelpTriggerProps>): Element {
  return plainElement("contextualHelpTrigger", args);
}
