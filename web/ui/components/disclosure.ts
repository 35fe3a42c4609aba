// Content that is folded away under a title.

import { contentOf } from "../../engine/opaque.ts";
import type { Element } from "../element.ts";
import { type Arguments, type Key, type LayoutProps, plainElement } from "./control-props.ts";

interface FoldingProps extends LayoutProps {
  readonly isQuiet?: boolean;
  readonly isDisabled?: boolean;
}

export interface DisclosureProps extends FoldingProps {
  readonly isExpanded?: boolean;
  readonly defaultExpanded?: boolean;
  readonly onExpandedChange?: (isExpanded: boolean) => unknown;
}

export interface DisclosureTitleProps extends LayoutProps {
  /** From 1 to 6, and 3 by default. */
  readonly level?: 1 | 2 | 3 | 4 | 5 | 6;
}

export interface AccordionProps extends FoldingProps {
  readonly allowsMultipleExpanded?: boolean;
  readonly expandedKeys?: readonly Key[];
  readonly defaultExpandedKeys?: readonly Key[];
  readonly onExpandedChange?: (ids: Key[]) => unknown;
}

/**
 * Its first child is a title, which shows and hides the others.
 * @example ui.disclosure("Fees", "Two cents a share.", { defaultExpanded: true })
 */
export function disclosure(...args: Arguments<DisclosureProps>): Element {
  const element = plainElement("disclosure", args);
  if (contentOf(element).children.length < 2 && contentOf(element).flatChildren.length < 2)
    throw new TypeError("ui.disclosure needs a title, and then what it hides.");
  return element;
}

/**
 * The title of a `ui.disclosure`, where text alone will not do.
 * @example ui.disclosure(ui.disclosureTitle("Fees", ui.badge("New"), { level: 2 }), "Two cents a share.")
 */
export function disclosureTitle(...args: Arguments<DisclosureTitleProps>): Element {
  return plainElement("disclosureTitle", args);
}

/**
 * What a `ui.disclosure` hides, in a box with a style of its own.
 * @example ui.disclosure("Trades", ui.disclosurePanel(trades, { height: 300 }))
 */
export function disclosurePanel(...args: Arguments<LayoutProps>): Element {
  return plainElement("disclosurePanel", args);
}

/**
 * Disclosures, of which one is open at a time. It knows each by its `id`, or else its `key` or its position.
 * @example ui.accordion(ui.disclosure("Trades", trades, { id: "t" }), ui.disclosure("Quotes", quotes, { id: "q" }))
 */
export function accordion(...args: Arguments<AccordionProps>): Element {
  return plainElement("accordion", args);
}
