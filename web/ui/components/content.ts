// Text, icons, and the boxes that arrange them.

import { contentOf } from "../../engine/opaque.ts";
import { Element, hostElement, isShown } from "../element.ts";
import {
  type Alignment,
  type Arguments,
  type Color,
  type Edge,
  type Key,
  type KeyProps,
  type LayoutProps,
  type Length,
  type Placement,
  plainElement,
  type Sides,
} from "./control-props.ts";

interface ColoredProps extends LayoutProps {
  readonly color?: Color;
}

export interface TextProps extends ColoredProps {
  /** A description is small and muted, and in an item it is the second line. */
  readonly slot?: "text" | "label" | "description";
}

export interface HeadingProps extends ColoredProps {
  /** From 1 to 6, and 3 by default. */
  readonly level?: 1 | 2 | 3 | 4 | 5 | 6;
}

export interface IconProps extends ColoredProps {
  readonly name?: string;
  readonly size?: "M" | "XXS" | "XS" | "S" | "L" | "XL" | "XXL";
  readonly "aria-label"?: string;
}

export interface FlexProps extends LayoutProps {
  readonly direction?: "row" | "column" | "row-reverse" | "column-reverse";
  readonly wrap?: boolean | "wrap" | "nowrap" | "wrap-reverse";
  /** "size-100" by default. */
  readonly gap?: Length;
  readonly rowGap?: Length;
  readonly columnGap?: Length;
  readonly justifyContent?: Exclude<Alignment, `self-${string}`> | "space-between" | "space-around" | "space-evenly";
  readonly alignContent?: FlexProps["justifyContent"];
  readonly alignItems?: Alignment;
}

type BorderWidths = { readonly [Side in Edge as `border${Side}Width`]?: Length };
type BorderColors = { readonly [Side in Edge as `border${Side}Color`]?: Color };
type Corners = { readonly [Corner in `${"Top" | "Bottom"}${"Start" | "End"}` as `border${Corner}Radius`]?: Length };

export interface ViewProps extends LayoutProps, Sides<"padding">, BorderWidths, BorderColors, Corners {
  readonly backgroundColor?: Color;
  readonly overflow?: "visible" | "hidden" | "clip" | "scroll" | "auto";
  /** Also "thin", "thick", "thicker" or "thickest". */
  readonly borderWidth?: Length;
  readonly borderColor?: Color;
  /** Also "xsmall", "small", "regular", "medium" or "large". */
  readonly borderRadius?: Length;
}

export interface TabProps {
  readonly title?: string;
  /** The title by default. */
  readonly key?: Key;
  /** A `ui.icon`, or the name of one. */
  readonly icon?: Element | string;
}

export interface TabsProps extends LayoutProps {
  readonly selectedKey?: Key;
  readonly defaultSelectedKey?: Key;
  readonly disabledKeys?: readonly Key[];
  readonly isDisabled?: boolean;
  readonly orientation?: "horizontal" | "vertical";
  readonly density?: "compact" | "regular";
  /** Leaves out the line under the tabs. */
  readonly isQuiet?: boolean;
  /** True by default: the selected tab has the accent colour. */
  readonly isEmphasized?: boolean;
  /** With "manual", an arrow key only moves the focus, and Enter selects. */
  readonly keyboardActivation?: "automatic" | "manual";
  readonly "aria-label"?: string;
  readonly onChange?: (key: Key) => unknown;
  readonly onSelectionChange?: (key: Key) => unknown;
}

export interface TabListProps extends LayoutProps {
  readonly "aria-label"?: string;
}

export interface DialogProps extends LayoutProps {
  readonly size?: "M" | "S" | "L";
  /** The same as its trigger's. */
  readonly isDismissable?: boolean;
  /** For one that has no heading. */
  readonly "aria-label"?: string;
  /** Called when the user closes it by its cross, Escape or a press outside. */
  readonly onDismiss?: () => unknown;
}

export interface DialogTriggerProps extends LayoutProps {
  readonly type?: "modal" | "popover" | "tray" | "fullscreen" | "fullscreenTakeover";
  readonly isOpen?: boolean;
  readonly defaultOpen?: boolean;
  /** Adds a close button, and lets a press outside close the dialog. */
  readonly isDismissable?: boolean;
  /** Escape does not close it. */
  readonly isKeyboardDismissDisabled?: boolean;
  /** Of a popover, and "bottom" by default. */
  readonly placement?: Placement;
  readonly offset?: number;
  readonly crossOffset?: number;
  readonly shouldFlip?: boolean;
  readonly hideArrow?: boolean;
  readonly onOpenChange?: (isOpen: boolean) => unknown;
}

/**
 * A run of text. Markup in it is shown as it is.
 * @example ui.text("Up 2%", { color: "positive" })
 */
export function text(...args: Arguments<TextProps>): Element {
  return plainElement("text", args);
}

/**
 * A heading.
 * @example ui.heading("Trades", { level: 2 })
 */
export function heading(...args: Arguments<HeadingProps>): Element {
  return plainElement("heading", args);
}

/**
 * One of Spectrum 2's workflow icons, by a name such as "search" or "chart_trend".
 * @example ui.icon("refresh", { size: "S" })
 */
export function icon(...args: (string | IconProps)[]): Element {
  const { children, props } = contentOf(plainElement("icon", args));
  const name = props.name ?? children[0];
  if (typeof name !== "string") throw new TypeError('ui.icon needs a name, as in ui.icon("search").');
  return hostElement("icon", { ...props, name });
}

/**
 * Lays its children out in a row or a column.
 * @example ui.flex(ui.heading("Trades"), trades, { direction: "column" })
 */
export function flex(...args: Arguments<FlexProps>): Element {
  return plainElement("flex", args);
}

/**
 * A box with padding, a background or a border.
 * @example ui.view(ui.text("Note"), { padding: "size-200", borderWidth: "thin" })
 */
export function view(...args: Arguments<ViewProps>): Element {
  return plainElement("view", args);
}

/**
 * Several children as one element, with no box around them.
 * @example ui.fragment(ui.heading("Total"), ui.text(total), { key: "total" })
 */
export function fragment(...args: Arguments<KeyProps>): Element {
  return plainElement("fragment", args);
}

/**
 * One page of `ui.tabs`.
 * @example ui.tab(trades, { title: "Trades", icon: "table" })
 */
export function tab(...args: Arguments<TabProps>): Element {
  const { children, props } = contentOf(plainElement("tab", args));
  return hostElement(
    "tab",
    props.icon instanceof Element ? { ...props, icon: contentOf(props.icon).props.name } : props,
    children,
  );
}

/**
 * Shows one of its tabs at a time. It needs at least one.
 * @example ui.tabs(ui.tab(trades, { title: "Trades" }), ui.tab(quotes, { title: "Quotes" }))
 */
export function tabs(...args: Arguments<TabsProps>): Element {
  const element = plainElement("tabs", args);
  if (!contentOf(element).flatChildren.some(isShown)) throw new TypeError("ui.tabs needs at least one ui.tab.");
  return element;
}

/**
 * The titles of `ui.tabs`, as items, in place of `ui.tab`s.
 * @example ui.tabs(ui.tabList(ui.item("Trades", { key: "t" })), ui.tabPanels(ui.item(trades, { key: "t" })))
 */
export function tabList(...args: Arguments<TabListProps>): Element {
  return plainElement("tabList", args);
}

/**
 * The pages of `ui.tabs`, as items with the keys of those in its `ui.tabList`.
 * @example ui.tabs(ui.tabList(ui.item("Quotes", { key: "q" })), ui.tabPanels(ui.item(quotes, { key: "q" })))
 */
export function tabPanels(...args: Arguments<LayoutProps>): Element {
  return plainElement("tabPanels", args);
}

/**
 * The last part of a dialog, beside its buttons.
 * @example ui.dialog(ui.heading("Sell?"), ui.content("All of it."), ui.footer("This cannot be undone."))
 */
export function footer(...args: Arguments<LayoutProps>): Element {
  return plainElement("footer", args);
}

/**
 * The body of a dialog.
 * @example ui.dialog(ui.heading("About"), ui.content("Prices are simulated."))
 */
export function content(...args: Arguments<LayoutProps>): Element {
  return plainElement("content", args);
}

/**
 * A heading, content and a button group, which a `ui.dialogTrigger` opens.
 * @example ui.dialog(ui.heading("Sell?"), ui.content("All of it."), ui.buttonGroup(ui.button("Sell")))
 */
export function dialog(...args: Arguments<DialogProps>): Element {
  return plainElement("dialog", args);
}

/**
 * Shows its first child, and opens its second, a dialog, when the first is pressed.
 * @example ui.dialogTrigger(ui.actionButton("About"), ui.dialog(ui.content("Hello")), { isDismissable: true })
 */
export function dialogTrigger(...args: Arguments<DialogTriggerProps>): Element {
  const element = plainElement("dialogTrigger", args);
  if (contentOf(element).flatChildren.length !== 2) {
    throw new TypeError("ui.dialogTrigger needs two children: something to press, and a ui.dialog.");
  }
  return element;
}
