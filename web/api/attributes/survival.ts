// Which operations pass a table's attributes on. Those of its kind go wherever the kind does.

import { passAttributes, passLayoutHints, storedAttributes } from "../../engine/attributes/attributes.ts";
import { nodeOf } from "../table/table-handle.ts";

/** The formats are views, and `restrictSortTo` changes no row or column. */
const KEEPS_ALL: RegExp = /^(where|sort|format)|^(updateView|naturalJoin|exactJoin|dropColumnFormats|restrictSortTo)$/;
const KEEPS_HINTS: RegExp = /^moveColumns|^(reverse|view|dropColumns|renameColumns|lastBy)$/;

/** Takes the name of a method of `Table`, the table that it was called on, and what it gave. */
export function passOnAttributes(operation: string, table: unknown, result: unknown): void {
  const source = nodeOf(table);
  if (!storedAttributes.has(source)) return;
  // Scripts rely on a filter or a sort of an input table having no editor.
  if (KEEPS_ALL.test(operation)) passAttributes(source, nodeOf(result), (key) => key !== "InputTable");
  else if (KEEPS_HINTS.test(operation)) passLayoutHints(source, nodeOf(result));
}
