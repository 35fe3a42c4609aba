// The page knows an item's key only as text, so this side remembers what each text stands for.

import { isPartitionedTable, type Table } from "../../api/table/table.ts";
import { isTable } from "../../api/table/table-handle.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf } from "../../engine/opaque.ts";
import { type Child, Element, hostElement, isShown, type Props } from "../element.ts";
import { ItemTableSource, itemTableSource, MOST_ITEMS } from "./item-table-source.ts";

const ITEM_HOLDERS: readonly unknown[] = ["section", "fragment", "submenuTrigger", "contextualHelpTrigger"];

/** In the first release an item's default key was all its text, and their scripts' keys must stay. */
const KEYED_BY_ALL_TEXT: readonly string[] = ["picker", "comboBox"];

function childText(child: Child, withDescription: boolean): string {
  if (!(child instanceof Element)) return isShown(child) ? String(child) : "";
  const { type, props, flatChildren } = contentOf(child);
  const counts = typeof type === "string" && (withDescription || props.slot !== "description");
  return counts ? flatChildren.map((part) => childText(part, withDescription)).join("") : "";
}

export function sourceOf(child: Child): ItemTableSource | null {
  if (child instanceof ItemTableSource) return child;
  return isPartitionedTable(child) || isTable(child) ? itemTableSource(child as Table) : null;
}

/** Gives every item its key as text. */
export class KeyedItems {
  readonly keys = new Map<string, unknown>();

  constructor(private readonly type: string) {}

  of(children: readonly Child[]): Child[] {
    return children.filter(isShown).map((child) => {
      if (!(child instanceof Element)) return this.item(child, { textValue: String(child) }, [String(child)]);
      const { type, props, flatChildren } = contentOf(child);
      if (ITEM_HOLDERS.includes(type)) return hostElement(type as string, props, this.of(flatChildren));
      if (type !== "item") return child;
      const { key = props.textValue ?? this.keyFromChildren(child) } = props;
      return this.item(key, props, flatChildren);
    });
  }

  private keyFromChildren(item: Element): unknown {
    const [first, ...others] = contentOf(item).flatChildren;
    return first !== undefined && others.length === 0 && !(first instanceof Element)
      ? first
      : childText(item, KEYED_BY_ALL_TEXT.includes(this.type));
  }

  private item(key: unknown, props: Props, children: readonly Child[]): Element {
    if (sourceOf(key) !== null) throw new TypeError(`A table must be the only child of ui.${this.type}.`);
    const text = String(key);
    if (this.keys.has(text)) {
      const shown = typeof key === "string" ? describeValue(key) : text;
      throw new Error(
        `Two items of ui.${this.type} have the key ${shown}. For a table, selectDistinct gives each key once.`,
      );
    }
    if (this.keys.size === MOST_ITEMS) {
      throw new RangeError(
        `ui.${this.type} can list ${MOST_ITEMS.toLocaleString("en-US")} items at most. Narrow them down with where or head.`,
      );
    }
    this.keys.set(text, key);
    return hostElement("item", { ...props, key: text, hasNullKey: key === null || undefined }, children);
  }
}
