// Reading a node's props, none of which is trusted to have its documented type.

import type { Plain, WidgetChild, WidgetNode } from "../../../models/widget-data.ts";

export type NodeProps = WidgetNode["props"];

export function propText(value: Plain | undefined): string {
  return value === undefined || typeof value === "object" ? "" : String(value);
}

export function numberOf(value: Plain | undefined, fallback: number): number {
  return typeof value === "number" && Number.isFinite(value) ? value : fallback;
}

export function listOf(value: Plain | undefined): readonly Plain[] {
  if (value === undefined || value === null) {
    return [];
  }
  return Array.isArray(value) ? value : [value];
}

export function fieldOf(value: Plain | undefined, name: string): Plain | undefined {
  return typeof value === "object" && value !== null && Object.hasOwn(value, name)
    ? (value as NodeProps)[name]
    : undefined;
}

export function wrongProp(name: string, value: Plain, expected: string): Error {
  return new Error(`${name} must be ${expected}, not ${JSON.stringify(value).slice(0, 80)}.`);
}

/** Undefined for null. A bigint comes as its digits. */
export function quantityOf(name: string, value: Plain | undefined): number | undefined {
  if (value === undefined || value === null) {
    return undefined;
  }
  if (typeof value === "number" || (typeof value === "string" && /^-?\d+$/.test(value))) {
    return Number(value);
  }
  throw wrongProp(name, value, "a number");
}

/** One of the choices that the component declares for a prop, of which the first is the default. */
export function choiceOf<Choices extends Readonly<Record<Name, readonly string[]>>, Name extends string>(
  props: NodeProps,
  name: Name,
  declared: Choices,
): Choices[Name][number] {
  const choices = declared[name];
  const value = props[name] ?? choices[0] ?? null;
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) {
    throw wrongProp(name, value, `one of ${choices.join(", ")}`);
  }
  return choice;
}

export function isNodeOf(type: string, child: WidgetChild): child is WidgetNode {
  return typeof child !== "string" && child.type === type;
}

export function nodesOf(type: string, children: readonly WidgetChild[]): WidgetNode[] {
  return children.filter((child) => isNodeOf(type, child));
}

/** The children of a node, with those of each fragment in its place. */
export function childrenOf(node: WidgetNode): WidgetChild[] {
  return node.children.flatMap((child) => (isNodeOf("fragment", child) ? childrenOf(child) : [child]));
}

/** What a prop that is an element shows. */
export function slotOf({ slots = {} }: WidgetNode, name: string): readonly WidgetChild[] {
  return (Object.hasOwn(slots, name) && slots[name]) || [];
}

/** All the text inside. */
export function contentText(children: readonly WidgetChild[]): string {
  return children.map((child) => (typeof child === "string" ? child : contentText(child.children))).join("");
}
