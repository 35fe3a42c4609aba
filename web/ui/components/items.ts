// The choices of pickers, lists and menus.

import { contentOf } from "../../engine/opaque.ts";
import { type Child, Element } from "../element.ts";
import { type Arguments, type Key, type KeyProps, plainElement } from "./control-props.ts";
import { warnOfProp } from "./prop-check.ts";

export interface ItemProps {
  /** What `onChange` gets. Its text by default. */
  readonly key?: Key;
  /** Its text, if it has no children to give one. */
  readonly textValue?: string;
  readonly description?: string;
  /** An http, https or mailto URL that a press opens, in a list, a menu or a group. */
  readonly href?: string;
  readonly target?: "_self" | "_blank" | "_parent" | "_top";
}

export interface SectionProps extends KeyProps {
  readonly title?: string;
}

/**
 * One choice of a picker, a list, a menu or a group. It may hold an icon, a text, and a text with `slot: "description"`.
 * @example ui.item("Acme Corporation", { key: "ACME" })
 */
export function item(...args: Arguments<ItemProps>): Element {
  return plainElement("item", args);
}

/**
 * Items under a title.
 * @example ui.section(ui.item("ACME"), ui.item("BOLT"), { title: "Industry" })
 */
export function section(...args: Arguments<SectionProps>): Element {
  return plainElement("section", args);
}

function holdsLink(child: Child): boolean {
  if (!(child instanceof Element)) return false;
  const { type, props, flatChildren } = contentOf(child);
  return type === "item" ? (props.href ?? null) !== null : type === "section" && flatChildren.some(holdsLink);
}

/** For a component whose items are values, and lead nowhere. */
export function warnOfLinks(type: string, children: readonly Child[]): void {
  if (children.some(holdsLink)) warnOfProp(`ui.${type} ignores the href of its items.`);
}
