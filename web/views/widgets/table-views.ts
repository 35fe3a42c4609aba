// Keeps the user's view of a table among elements. Such a table has no variable, and its id lasts only while it shows.

import { clip, LIMITS } from "../../models/limits.ts";
import type { ViewStore } from "../../models/query/stored-view.ts";
import type { WidgetChild, WidgetNode } from "../../models/widget-data.ts";
import { fieldOf, listOf, propText } from "./controls/props.ts";
import type { WidgetContext } from "./renderer.ts";

function tablesIn(children: readonly WidgetChild[]): WidgetNode[] {
  return children.flatMap((child) => {
    if (typeof child === "string") return [];
    return child.type === "table" ? [child] : tablesIn([...child.children, ...Object.values(child.slots ?? {}).flat()]);
  });
}

function titleOf({ props }: WidgetNode): string {
  const columns = listOf(fieldOf(props.table, "columns")).map((column) => propText(fieldOf(column, "name")));
  return propText(props.name) || columns.toSorted().join();
}

/** The panel, the table's place among those of the same title there, and that title: its name, or else its columns. */
function keyOf(node: WidgetNode, { source, panel }: WidgetContext): string {
  const title = titleOf(node);
  const alike = tablesIn(source.widget(panel)).filter((other) => titleOf(other) === title);
  return clip(`${panel}/${alike.findIndex(({ id }) => id === node.id)}/${title}`, LIMITS.name);
}

/** The key is worked out when the view is first read, and then stays. */
export function viewStoreFor(node: WidgetNode, context: WidgetContext): ViewStore {
  let key: string | undefined;
  const ownKey = (): string => {
    key ??= keyOf(node, context);
    return key;
  };
  return {
    viewOf: () => context.splits.viewOf(ownKey()),
    saveView: (view) => context.splits.saveView({ ...view, key: ownKey() }),
  };
}
