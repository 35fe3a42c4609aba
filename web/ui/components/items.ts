// The choices of pickers, lists and menus.

import type { Element } from "../element.ts";
import { type Arguments, type Key, type KeyProps, plainElement } from "./control-props.ts";

export interface ItemProps {
  /** What `onChange` gets. Its text by default. */
  readonly key?: Key;
  /** Its text, if it has no children to give one. */
  readonly textValue?: string;
  readonly description?: string;
}

export interface SectionProps extends KeyProps {
  readonly title?: string;
}

/**
 * One choice of a picker or a combo box.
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
