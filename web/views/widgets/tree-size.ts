import type { WidgetChild } from "../../models/widget-data.ts";
import { INPUTS } from "../../ui/components/catalogue.ts";

/** The page draws a panel's tree in one go, and cannot answer the user meanwhile. */
const DRAWING_LIMITS = { elements: 20_000, inputs: 500, views: 100, characters: 2_000_000 } as const;

const UNITS: Readonly<Record<keyof typeof DRAWING_LIMITS, string>> = {
  elements: "elements and texts",
  inputs: "inputs",
  views: "tables and figures",
  characters: "characters",
};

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
    counts.inputs += Number(INPUTS.includes(child.type));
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
