import type { WidgetChild, WidgetNode } from "../../models/widget-data.ts";

const FILLING_TYPES: ReadonlySet<string> = new Set(["table", "figure", "dashboard", "row", "column", "stack", "panel"]);

/** Whether it has no size of its own, and takes the room that it is given. */
export function isFilling(child: WidgetChild): boolean {
  return typeof child !== "string" && FILLING_TYPES.has(child.type);
}

/** A dialog floats over the page, so what it holds needs no room around its trigger. */
function takesRoom({ type, props }: WidgetNode): boolean {
  return type !== "dialogTrigger" && props.isHidden !== true;
}

/** What holds a table or a figure has to pass the room on. */
export function holdsFilling(child: WidgetChild): boolean {
  return typeof child !== "string" && takesRoom(child) && (isFilling(child) || child.children.some(holdsFilling));
}
