import type { WidgetChild, WidgetNode } from "../../../models/widget-data.ts";
import { childrenOf, isNodeOf, nodesOf, propText } from "../controls/props.ts";
import type { Item, ItemReader } from "./list-items.ts";

export interface MenuEntry extends Item {
  /** The menu or the dialog that it opens in place of acting. */
  readonly opens?: WidgetNode;
}

/** A section, or with no title the entries between sections. */
export interface MenuGroup {
  readonly title: string | null;
  readonly entries: MenuEntry[];
}

function entriesOf(child: WidgetChild, reader: ItemReader): MenuEntry[] {
  if (typeof child === "string" || !["submenuTrigger", "contextualHelpTrigger"].includes(child.type)) {
    return [reader.item(child) ?? []].flat();
  }
  const isSubmenu = child.type === "submenuTrigger";
  const type = isSubmenu ? "menu" : "dialog";
  const children = childrenOf(child);
  const [opens] = nodesOf(type, children);
  const [item, ...others] = children.flatMap((part) => (part === opens ? [] : (reader.item(part) ?? [])));
  if (item === undefined || opens === undefined || others.length > 0) {
    throw new Error(`ui.${child.type} takes one item and one ui.${type}.`);
  }
  return [isSubmenu || child.props.isUnavailable === true ? { ...item, opens } : item];
}

export function groupsOf(menu: WidgetNode, reader: ItemReader): MenuGroup[] {
  const groups: MenuGroup[] = [];
  for (const child of childrenOf(menu)) {
    const last = groups.at(-1);
    if (isNodeOf("section", child)) {
      const entries = childrenOf(child).flatMap((part) => entriesOf(part, reader));
      groups.push({ title: propText(child.props.title), entries });
    } else if (last?.title === null) {
      last.entries.push(...entriesOf(child, reader));
    } else {
      groups.push({ title: null, entries: entriesOf(child, reader) });
    }
  }
  return groups.filter(({ entries }) => entries.length > 0);
}
