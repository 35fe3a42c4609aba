// Turns rendered rows, columns, stacks and panels into a layout with every layer in place.

import type { Plain, WidgetChild, WidgetNode } from "../../models/widget-data.ts";
import { childrenOf } from "./controls/props.ts";

export interface Split {
  readonly type: "row" | "column";
  readonly id: string;
  readonly parts: readonly Layout[];
  /** Each part's share of the length. They add up to 100. */
  readonly shares: readonly number[];
}

export interface Stack {
  readonly type: "stack";
  readonly id: string;
  readonly panels: readonly WidgetNode[];
  readonly activeIndex: number;
}

export type Layout = Split | Stack;

function isOfType(child: WidgetChild | undefined, ...types: readonly string[]): child is WidgetNode & { type: string } {
  return typeof child === "object" && types.includes(child.type);
}

/** An inserted layer has the id of what it holds, and so lasts as long. */
function wrap(type: string, child: WidgetChild, position: number): WidgetNode {
  const id = typeof child === "string" ? `text ${position}` : child.id;
  const { width = null, height = null } = isOfType(child, "stack") ? child.props : {};
  return { type, id, props: type === "panel" ? {} : { width, height }, handlers: [], children: [child] };
}

function group(type: string, children: readonly WidgetChild[]): WidgetNode {
  return { type, id: "", props: {}, handlers: [], children };
}

/** Parts without a size share what the others leave. If that is nothing, they get as much as those do on average. */
function sharesOf(sizes: readonly (Plain | undefined)[]): number[] {
  const given = sizes.map((size) => (typeof size === "string" ? Number.parseFloat(size) : size));
  const known = given.filter((size): size is number => typeof size === "number" && size > 0 && size < Infinity);
  const total = known.reduce((sum, size) => sum + size, 0);
  const rest = total < 100 ? (100 - total) / Math.max(1, given.length - known.length) : total / known.length;
  const shares = given.map((size) => known.find((other) => other === size) ?? rest);
  const whole = shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => (100 * share) / whole);
}

function stackOf(node: WidgetNode): Stack {
  const { id, props } = node;
  const panels = childrenOf(node).map((child, position) =>
    isOfType(child, "panel") ? child : wrap("panel", child, position),
  );
  const wanted = typeof props.activeItemIndex === "number" ? props.activeItemIndex : 0;
  return { type: "stack", id, panels, activeIndex: panels[wanted] === undefined ? 0 : wanted };
}

function layoutOf(node: WidgetNode): Layout {
  const { type, id } = node;
  if (type !== "row" && type !== "column") {
    return stackOf(node);
  }
  const children = childrenOf(node);
  const hasSplits = children.some((child) => isOfType(child, "row", "column"));
  const layer = hasSplits ? (type === "row" ? "column" : "row") : "stack";
  const parts = children.map((child, position) =>
    isOfType(child, "row", "column", layer) ? child : wrap(layer, child, position),
  );
  const shares = sharesOf(parts.map(({ props }) => (type === "row" ? props.width : props.height)));
  return { type, id, parts: parts.map(layoutOf), shares };
}

export function dashboardLayout(children: readonly WidgetChild[]): Layout {
  const [only] = children;
  return layoutOf(children.length === 1 && isOfType(only, "row", "column") ? only : group("column", children));
}

/** Whether a row or a column arranges panels, rather than being a plain box inside one. */
export function holdsPanels(node: WidgetChild): boolean {
  return isOfType(node, "stack", "panel") || (isOfType(node, "row", "column") && childrenOf(node).some(holdsPanels));
}

/** Several panels at a widget's root become one stack. Beside anything else they are an error. */
export function arrangeRoot(root: readonly WidgetChild[]): readonly WidgetChild[] {
  const children = childrenOf(group("", root));
  if (children.length < 2 || !children.some((child) => isOfType(child, "panel"))) {
    return root;
  }
  // A panel that failed to render should show its own error.
  if (children.every((child) => isOfType(child, "panel", "error"))) {
    return [group("stack", children)];
  }
  const message = "Panels cannot be mixed with other elements at the root. Put those in a ui.panel too.";
  return [{ ...group("error", []), props: { message } }];
}
