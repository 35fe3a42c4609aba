import type { WidgetChild, WidgetNode } from "../../models/widget-data.ts";
import { INPUTS } from "../../ui/components/catalogue.ts";
import { childrenOf, numberOf } from "./controls/props.ts";

/** The page draws a panel's tree in one go, and cannot answer the user meanwhile. */
const DRAWING_LIMITS = { elements: 20_000, inputs: 500, views: 100, characters: 2_000_000 } as const;

const UNITS: Readonly<Record<keyof typeof DRAWING_LIMITS, string>> = {
  elements: "elements and texts",
  inputs: "inputs",
  views: "tables and figures",
  characters: "characters",
};

/** Each string of a checkbox group becomes an input, and each month of a calendar costs as much as one. */
function inputsOf(node: WidgetNode): number {
  if (node.type === "checkboxGroup") {
    return 1 + childrenOf(node).filter((child) => typeof child === "string").length;
  }
  const isInput = INPUTS.includes(node.type) || node.type === "colorEditor";
  return isInput ? Math.max(1, Math.min(numberOf(node.props.visibleMonths, 1), 12)) : 0;
}

/** Why a tree is too large to draw, or null if it is not. */
export function excessOf(tree: readonly WidgetChild[]): string | null {
  const counts = { elements: 0, inputs: 0, views: 0, characters: 0 };
  const count = (child: WidgetChild): void => {
    counts.elements += 1;
    if (typeof child === "string") {
      counts.characters += child.length;
      return;
    }
    // An input takes milliseconds to make, where the others take microseconds.
    counts.inputs += inputsOf(child);
    counts.views += Number(child.type === "table" || child.type === "figure");
    for (const value of Object.values(child.props)) {
      counts.characters += typeof value === "string" ? value.length : 0;
    }
    child.children.forEach(count);
    Object.values(child.slots ?? {})
      .flat()
      .forEach(count);
  };
  tree.forEach(count);
  for (const unit of ["elements", "inputs", "views", "characters"] as const) {
    if (counts[unit] > DRAWING_LIMITS[unit]) {
      const [most, found] = [DRAWING_LIMITS[unit], counts[unit]].map((amount) => amount.toLocaleString("en-US"));
      return `A panel can show ${most} ${UNITS[unit]} at most, but this has ${found}. Show long lists as a table.`;
    }
  }
  return null;
}
