// Reads the items of a list, a menu or a group, and draws their parts.

import { html, nothing } from "lit";
import type { Plain, WidgetChild, WidgetNode } from "../../../models/widget-data.ts";
import { ITEM_CHOICES } from "../../../ui/components/catalogue.ts";
import { isDescription } from "../controls/choices.ts";
import { renderIcon } from "../controls/icon.ts";
import { outsideAddress } from "../controls/outside-address.ts";
import { childrenOf, choiceOf, contentText, isNodeOf, listOf, nodesOf, propText } from "../controls/props.ts";
import { renderProblem } from "../problem.ts";
import type { WidgetContext } from "../renderer.ts";

export interface ItemLink {
  readonly href: string;
  readonly target: (typeof ITEM_CHOICES.target)[number];
}

export interface Item {
  /** As it came, which is how it goes back. */
  readonly key: Plain;
  /** The key as text, which is how keys compare. */
  readonly id: string;
  readonly text: string;
  readonly label: readonly WidgetChild[];
  readonly description: readonly WidgetChild[];
  readonly icon: WidgetNode | undefined;
  readonly link: ItemLink | null;
  readonly isDisabled: boolean;
  /** In a table, which keeps it while the row moves. */
  readonly rowId: Plain;
}

/** Reads the children of one collection, and keeps what is wrong with them, to be shown beside it. */
export class ItemReader {
  readonly #owner: WidgetNode;
  readonly #disabled: ReadonlySet<string>;
  readonly #isDisabled: boolean;
  readonly #problems: Set<string> = new Set();

  constructor(owner: WidgetNode, context: WidgetContext) {
    this.#owner = owner;
    this.#disabled = new Set(listOf(owner.props.disabledKeys).map(propText));
    this.#isDisabled = owner.props.isDisabled === true || context.isStopped;
  }

  items(): Item[] {
    return childrenOf(this.#owner).flatMap((child) => this.item(child) ?? []);
  }

  item(child: WidgetChild): Item | undefined {
    if (typeof child !== "string" && child.type !== "item") {
      const { type, props } = child;
      this.#problems.add(type === "error" ? propText(props.message) : `ui.${this.#owner.type} cannot hold ui.${type}.`);
      return undefined;
    }
    const props = typeof child === "string" ? {} : child.props;
    const children = typeof child === "string" ? [child] : childrenOf(child);
    const label = children.filter((part) => !isNodeOf("icon", part) && !isDescription(part));
    const text = propText(props.textValue) || contentText(label) || propText(props.key);
    const key = props.key ?? text;
    const description = [...children.filter(isDescription), propText(props.description)];
    return {
      key,
      id: propText(key),
      text,
      label: children.length === 0 ? [text] : label,
      description: description.filter((part) => part !== ""),
      icon: nodesOf("icon", children)[0],
      link: this.#linkOf(props, text),
      isDisabled: this.#isDisabled || this.#disabled.has(propText(key)),
      rowId: props.rowId ?? null,
    };
  }

  renderProblems(): unknown {
    return Array.from(this.#problems, renderProblem);
  }

  #linkOf(props: WidgetNode["props"], text: string): ItemLink | null {
    const target = choiceOf(props, "target", ITEM_CHOICES);
    const href = outsideAddress(propText(props.href));
    if (href === null && (props.href ?? null) !== null) {
      this.#problems.add(`The link "${text}" was refused: href must start with http:, https: or mailto:`);
    }
    return href === null ? null : { href, target };
  }
}

/** For an item that is no anchor. Only a press of the user's may lead here. */
export function followLink({ link }: Item, { ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  if (link !== null) {
    window.open(link.href, ctrlKey || metaKey ? "_blank" : link.target, "noopener,noreferrer");
  }
}

export function renderAnchor({ href, target }: ItemLink, content: unknown): unknown {
  return html`<a href=${href} target=${target === "_self" ? nothing : target} rel="noopener noreferrer">${content}</a>`;
}

/** Its box is there before the drawing has loaded, so that nothing moves or is measured too narrow. */
export function renderItemIcon({ icon }: Item): unknown {
  return icon === undefined ? nothing : html`<span slot="icon" class="item-icon">${renderIcon(icon.props)}</span>`;
}

/** An item that is only an icon still needs a label where icons do not stand alone. */
export function renderLabel({ label, text }: Item, context: WidgetContext): unknown {
  return html`<span class="item-label">${context.renderChildren(label.length === 0 ? [text] : label)}</span>`;
}

export function renderDescription({ description }: Item, context: WidgetContext): unknown {
  return description.length === 0
    ? nothing
    : html`<span slot="description" class="item-description">${context.renderChildren(description)}</span>`;
}

/** The text for a tooltip, where there is no room for a description. */
export function hintOf({ description }: Item): string {
  return contentText(description);
}

/** A key for each item that Lit can tell apart, since a table may have the same key twice. */
export function distinctIds(items: readonly Item[]): string[] {
  const counts = new Map<string, number>();
  return items.map(({ id }) => {
    const count = counts.get(id) ?? 0;
    counts.set(id, count + 1);
    return `${count} ${id}`;
  });
}
