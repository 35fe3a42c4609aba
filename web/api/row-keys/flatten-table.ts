import { passAttributes, storedAttributes } from "../../engine/attributes/attributes.ts";
import { flatten } from "../../operators/row-keys/flatten.ts";
import { isInputNode } from "../../sources/input-table.ts";
import { derive, type TableHandle } from "../table/table-handle.ts";

export function flattenTable<Table>(table: TableHandle<Table> & { getAttribute(key: string): unknown }): Table {
  return derive(table, (node) => {
    const result = passAttributes(node, flatten(node), (key) => key !== "LayoutHints");
    const editor = result !== node && isInputNode(node) ? table.getAttribute("InputTable") : null;
    if (editor !== null) storedAttributes.set(result, new Map(storedAttributes.get(result)).set("InputTable", editor));
    return result;
  });
}
