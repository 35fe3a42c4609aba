// Pickers and combo boxes.

import { functionOf } from "../../api/arguments/arguments.ts";
import { contentOf } from "../../engine/opaque.ts";
import { type Child, componentElement, type Element, hostElement, isShown, type Props } from "../element.ts";
import type { ComponentName } from "./catalogue.ts";
import { type Arguments, type Length, plainElement } from "./control-props.ts";
import type { FieldProps, OpeningProps } from "./field-props.ts";
import { type TableSection, useTableSections } from "./item-table-source.ts";
import { warnOfLinks } from "./items.ts";
import { KeyedItems, sourceOf } from "./keyed-items.ts";

interface ChoiceProps<ItemKey> extends FieldProps<ItemKey> {
  /** Makes the picker controlled: it shows this, and `onChange` has to set it. */
  readonly selectedKey?: ItemKey | null;
  readonly defaultSelectedKey?: ItemKey;
  readonly disabledKeys?: Iterable<ItemKey>;
  readonly placeholder?: string;
  /** Another name for `onChange`. */
  readonly onSelectionChange?: (key: ItemKey) => unknown;
  readonly direction?: "bottom" | "top";
  readonly align?: "start" | "end";
  readonly menuWidth?: Length;
}

export interface PickerProps<ItemKey> extends ChoiceProps<ItemKey>, OpeningProps {
  /** Shows that its items are on their way, and keeps it closed. */
  readonly isLoading?: boolean;
}

export interface ComboBoxProps<ItemKey> extends ChoiceProps<ItemKey | null> {
  /** What opens the list, besides its button and the arrow keys. */
  readonly menuTrigger?: "input" | "focus" | "manual";
  /** What a form submits of the chosen item. */
  readonly formValue?: "key" | "text";
  readonly onOpenChange?: (isOpen: boolean) => unknown;
  readonly inputValue?: string;
  readonly defaultInputValue?: string;
  readonly allowsCustomValue?: boolean;
  readonly onInputChange?: (text: string) => unknown;
}

const KEY_PROPS: readonly string[] = ["selectedKey", "defaultSelectedKey"];
const KEY_EVENTS: readonly string[] = ["onChange", "onSelectionChange"];

function elementsOf({ title, items }: TableSection, position: number): Element[] {
  const elements = items.map(({ key, label, description, icon }) =>
    hostElement("item", { key, textValue: label, description }, [
      icon !== undefined && hostElement("icon", { name: icon }),
      label,
    ]),
  );
  return title === null ? elements : [hostElement("section", { title, key: `section ${position}` }, elements)];
}

function Choice(type: string, props: Props, children: readonly Child[]): Element {
  const sections = useTableSections(children.length === 1 ? sourceOf(children[0]) : null);
  const items = new KeyedItems(type);
  const keyed = items.of(sections?.flatMap(elementsOf) ?? children);
  const convert = (name: string, value: unknown): unknown => {
    if (value === null || value === undefined) return value;
    if (KEY_PROPS.includes(name)) return String(value);
    if (name === "disabledKeys") return Array.from(value as Iterable<unknown>, String);
    if (!KEY_EVENTS.includes(name)) return value;
    const handler = functionOf(value as (key: unknown) => unknown, name);
    return (text: unknown): unknown => {
      if (items.keys.has(text as string)) return handler(items.keys.get(text as string));
      // Either its row has just left the table, or a component rendered the item and its key is only known as text.
      return sections !== null && text !== null ? undefined : handler(text);
    };
  };
  return hostElement(
    type,
    Object.fromEntries(Object.entries(props).map(([name, value]) => [name, convert(name, value)])),
    keyed,
  );
}

function choiceElement(type: ComponentName, args: readonly unknown[]): Element {
  const { flatChildren: children, props } = contentOf(plainElement(type, args));
  warnOfLinks(type, children);
  return componentElement(Choice, [type, props, children.filter(isShown)], { key: props.key });
}

/**
 * A list to choose one item from: strings, numbers, `ui.item`s and `ui.section`s, or else one table, partitioned table
 * or `ui.itemTableSource`. `onChange` gets the item's key.
 * @example ui.picker(trades.selectDistinct("Sym"), { label: "Symbol", selectedKey: sym, onChange: setSym });
 */
export function picker<ItemKey>(...args: Arguments<PickerProps<ItemKey>>): Element {
  return choiceElement("picker", args);
}

/**
 * A picker that can be typed into. It takes the same children, and lists those that contain its text, without the titles
 * of sections. `onChange` gets the item's key, or null.
 * @example ui.comboBox("ACME", "BOLT", { label: "Symbol", onChange: setSym, onInputChange: setText });
 */
export function comboBox<ItemKey>(...args: Arguments<ComboBoxProps<ItemKey>>): Element {
  return choiceElement("comboBox", args);
}
