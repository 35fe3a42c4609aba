// Listing and changing a table's attributes.

import { type Attributes, kindAttributesOf, storedAttributes } from "../../engine/attributes/attributes.ts";
import { LayoutHints } from "../../engine/attributes/layout-hints.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { relabel } from "../../operators/parts/relabel.ts";
import { isRecord } from "../../sources/script-data.ts";
import { stringsOf, type Varargs } from "../arguments/arguments.ts";
import { derive, nodeOf, type TableHandle } from "../table/table-handle.ts";
import { LayoutHintBuilder } from "./layout-hint-builder.ts";
import { readAttributes, readTables } from "./reading.ts";

/** Values by key, in an object or a `Map`. */
export type AttributeValues = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

interface Attributed<Table> extends TableHandle<Table> {
  getAttribute(key: string): unknown;
}

const KIND_KEYS: readonly string[] = ["AddOnly", "AppendOnly", "BlinkTable"];

function keysOf(keys: Varargs<string>): string[] {
  return stringsOf(keys, "an attribute's key");
}

export function attributesOf(table: Attributed<unknown>): Map<string, unknown> {
  const attributes = readAttributes(nodeOf(table));
  const editor = table.getAttribute("InputTable");
  return editor === null ? attributes : attributes.set("InputTable", editor);
}

function checkedHints(value: unknown): LayoutHints {
  if (value instanceof LayoutHints) return value;
  throw new TypeError(`Expected layout hints from a LayoutHintBuilder, but got ${describeValue(value)}.`);
}

function checkAttribute(node: TableNode, key: string, value: unknown): void {
  keysOf([[key]]);
  if (value === null || value === undefined) {
    throw new TypeError(`The attribute "${key}" cannot be ${value}. To remove one, use withoutAttributes.`);
  }
  if (KIND_KEYS.includes(key) && !(value === true && kindAttributesOf(node).includes(key))) {
    const advice = key === "BlinkTable" && value === true ? "addOnlyToBlink makes one" : "it can only be removed";
    throw new Error(`The attribute "${key}" follows from a table's kind, and cannot be set: ${advice}.`);
  }
  if (key === "LayoutHints") checkedHints(value);
}

/** Without one of its kind's attributes, a table no longer makes that promise. */
function kindWith(attributes: Attributes): TableKind {
  if (attributes.has("BlinkTable")) return "blink";
  if (!attributes.has("AddOnly")) return "general";
  return attributes.has("AppendOnly") ? "appendOnly" : "addOnly";
}

function edited<Table>(table: Attributed<Table>, edit: (all: Map<string, unknown>, node: TableNode) => void): Table {
  return derive(table, (node) => {
    const attributes = attributesOf(table);
    edit(attributes, node);
    const result = relabel(node, { kind: kindWith(attributes) });
    storedAttributes.set(result, new Map([...attributes].filter(([key]) => !KIND_KEYS.includes(key))));
    return result;
  });
}

function entriesOf(values: AttributeValues): [string, unknown][] {
  if (values instanceof Map) return [...values];
  if (isRecord(values)) return Object.entries(values);
  throw new TypeError(`Expected attributes as an object or a Map, but got ${describeValue(values)}.`);
}

export function withAttributes<Table>(
  table: Attributed<Table>,
  values: AttributeValues,
  removed: Varargs<string>,
): Table {
  return edited(table, (attributes, node) => {
    const gone = keysOf(removed);
    for (const [key, value] of entriesOf(values)) {
      checkAttribute(node, key, value);
      if (gone.includes(key)) throw new Error(`The attribute "${key}" cannot be both added and removed.`);
      attributes.set(key, value);
    }
    for (const key of gone) attributes.delete(key);
  });
}

export function retainingAttributes<Table>(table: Attributed<Table>, keys: Varargs<string>): Table {
  return edited(table, (attributes) => {
    const kept = keysOf(keys);
    for (const key of attributes.keys()) if (!kept.includes(key)) attributes.delete(key);
  });
}

export function setLayoutHints<Table>(table: Attributed<Table>, hints: LayoutHints | LayoutHintBuilder): Table {
  return edited(table, (attributes) => {
    attributes.set("LayoutHints", checkedHints(hints instanceof LayoutHintBuilder ? hints.build() : hints));
  });
}

export function setAttribute(table: unknown, key: string, value: unknown): void {
  const node = nodeOf(table);
  node.engine.call(() => {
    // A grid may have drawn the table already.
    if (key === "LayoutHints") throw new Error("Layout hints cannot be set in place. Use setLayoutHints.");
    if (key === "InputTable") throw new Error('The attribute "InputTable" cannot be set in place. Use withAttributes.');
    checkAttribute(node, key, value);
    if (readTables.has(node)) {
      throw new Error(`This table's attributes have been read, so "${key}" cannot be set. Use withAttributes.`);
    }
    if (!KIND_KEYS.includes(key)) storedAttributes.set(node, new Map(storedAttributes.get(node)).set(key, value));
  });
}
