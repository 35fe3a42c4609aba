import type { WidgetChild, WidgetNode } from "../../models/widget-data.ts";

const FILLING_TYPES: ReadonlySet<string> = new Set(["table", "figure", "dashboard", "row", "column", "stack", "panel"]);

function isTableList({ type, props }: WidgetNode): boolean {
  return type === "listView" && props.rowCount !== undefined && (props.height ?? props.maxHeight) === undefined;
}

/** Whether it has no size of its own, and takes the room that it is given. */
export function isFilling(child: WidgetChild): boolean {
  return typeof child !== "string" && (FILLING_TYPES.has(child.type) || isTableList(child));
}

/** What these hold floats over the page or is folded away, so it needs no room around them. */
const CLOSED_TYPES: ReadonlySet<string> = new Set(["dialogTrigger", "contextualHelp", "disclosure"]);

function takesRoom({ type, props }: WidgetNode): boolean {
  return !CLOSED_TYPES.has(type) && props.isHidden !== true;
}

/** What holds a table or a figure has to pass the room on. */
export function holdsFilling(child: WidgetChild): boolean {
  return typeof child !== "string" && takesRoom(child) && (isFilling(child) || child.children.some(holdsFilling));
}
