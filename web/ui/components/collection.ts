// What lists, menus and groups share. The page knows a key only as text, so this side turns it back into the script's.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf } from "../../engine/opaque.ts";
import { type Child, componentElement, type Element, hostElement, isShown, type Props } from "../element.ts";
import { useRef } from "../hooks/state.ts";
import type { ComponentName } from "./catalogue.ts";
import { type LayoutProps, plainElement } from "./control-props.ts";
import { KeyedItems, sourceOf } from "./keyed-items.ts";

export type SelectionMode = "none" | "single" | "multiple" | "NONE" | "SINGLE" | "MULTIPLE" | null;

export interface CollectionProps extends LayoutProps {
  readonly "aria-label"?: string;
}

export interface SelectionProps<ItemKey> {
  /** "none", "single" or "multiple". */
  readonly selectionMode?: SelectionMode;
  readonly selectedKeys?: Iterable<ItemKey> | "all" | null;
  readonly defaultSelectedKeys?: Iterable<ItemKey> | "all";
  readonly disabledKeys?: Iterable<ItemKey>;
  readonly disallowEmptySelection?: boolean;
  readonly onChange?: (keys: ItemKey[] | "all") => unknown;
  readonly onSelectionChange?: (keys: ItemKey[] | "all") => unknown;
}

/** Keys by their texts. */
export type Keys = ReadonlyMap<string, unknown>;

export type KeyLookup = (text: unknown) => unknown;

type Handler = (...args: unknown[]) => unknown;

/** By a text, the key in the first of these that has one. An item that a component rendered is in none. */
export function lookupIn(...sources: readonly Keys[]): KeyLookup {
  return (given) => {
    const text = String(given);
    const source = sources.find((keys) => keys.has(text));
    return source === undefined ? given : source.get(text);
  };
}

export function keysByText(keys: Iterable<unknown>): Map<string, unknown> {
  return new Map(Array.from(keys, (key) => [String(key), key]));
}

const KEY_LISTS: readonly string[] = ["selectedKeys", "defaultSelectedKeys", "disabledKeys"];

function keysIn(props: Props, name: string): Iterable<unknown> {
  const value = props[name] ?? [];
  const takesAll = name !== "disabledKeys";
  if (takesAll && value === "all") return [];
  if (typeof value === "object" && Symbol.iterator in value) return value as Iterable<unknown>;
  throw new TypeError(`${name} must be an array of keys${takesAll ? ' or "all"' : ""}, not ${describeValue(value)}.`);
}

export function checkKeys(props: Props): void {
  for (const name of KEY_LISTS) keysIn(props, name);
}

/** The handler with its arguments converted, or nothing if there is no handler. */
export function converting(handler: unknown, convert: (...args: unknown[]) => unknown[]): Handler | undefined {
  return typeof handler === "function" ? (...args): unknown => handler(...convert(...args)) : undefined;
}

/** The props with texts for their keys, and with handlers that give the script its own keys. */
export function useKeyProps(props: Props, ...items: readonly Keys[]): Props {
  // A key stays selected when its item goes, so the items alone cannot tell its type.
  const reported = useRef<Keys>(new Map());
  const given = KEY_LISTS.map((name) => [name, keysByText(keysIn(props, name))] as const);
  const keyOf: KeyLookup = (text) => lookupIn(...items, reported.current, ...given.map(([, keys]) => keys))(text);
  const select = (texts: unknown): unknown[] => {
    if (!Array.isArray(texts)) return ["all"];
    const keys = texts.map(keyOf);
    reported.current = keysByText(keys);
    return [keys];
  };
  const texts = given
    .filter(([name]) => props[name] !== undefined && props[name] !== "all")
    .map(([name, keys]) => [name, [...keys.keys()]]);
  return {
    ...props,
    ...Object.fromEntries(texts),
    onAction: converting(props.onAction, (...args) => args.map(keyOf)),
    onChange: converting(props.onChange, select),
    onSelectionChange: converting(props.onSelectionChange, select),
    onRemove: converting(props.onRemove, (removed) => [(removed as unknown[]).map(keyOf)]),
  };
}

/** The children with texts for the keys of their items, and what each text stands for. */
export function keyedChildren(type: string, children: readonly Child[]): [children: Child[], keys: Keys] {
  if (type !== "listView" && children.some((child) => sourceOf(child) !== null)) {
    throw new TypeError(`ui.${type} takes items, and no table. ui.useColumnData gives a column's values.`);
  }
  const items = new KeyedItems(type);
  return [items.of(children), items.keys];
}

function Collection(type: string, props: Props, children: readonly Child[]): Element {
  const [keyed, keys] = keyedChildren(type, children);
  return hostElement(type, useKeyProps(props, keys), keyed);
}

export function collectionElement(type: ComponentName, args: readonly unknown[]): Element {
  const { flatChildren: children, props } = contentOf(plainElement(type, args));
  checkKeys(props);
  return componentElement(Collection, [type, props, children.filter(isShown)], { key: props.key });
}
