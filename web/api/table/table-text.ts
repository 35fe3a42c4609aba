import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { CHAR, NUMERIC_TYPES } from "../../engine/types/data-type.ts";
import { readStarts } from "../values/cell-starts.ts";
import { cellText } from "../values/cell-text.ts";

const MOST_ROWS_PRINTED = 20;
const WIDEST_CELL = 60;

function shorten(text: string): string {
  const line = text.slice(0, WIDEST_CELL + 1).replace(/\s/g, " ");
  return line.length > WIDEST_CELL ? `${line.slice(0, WIDEST_CELL - 1)}…` : line;
}

/** The first rows of a table as aligned text, and a line that says how many there are. */
export function tableText(node: TableNode, mostRows: number = MOST_ROWS_PRINTED): string {
  const { size } = node.rows;
  const shown = node.rows.slice(0, Math.min(size, mostRows));
  const columns = Array.from(visibleColumns(node.columns), ([name, column]) => {
    const cells = [
      name,
      ...readStarts(column, shown, WIDEST_CELL).map((value) => shorten(cellText(column.type, value))),
    ];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    const isNumber = column.type !== CHAR && NUMERIC_TYPES.includes(column.type);
    return cells.map((cell) => (isNumber ? cell.padStart(width) : cell.padEnd(width)));
  });
  const lines = (columns[0] ?? []).map((_, row) =>
    columns
      .map((cells) => cells[row])
      .join("  ")
      .trimEnd(),
  );
  const count = `${size.toLocaleString("en-US")} ${size === 1 ? "row" : "rows"}`;
  return [
    ...lines,
    shown.size < size && columns.length > 0
      ? `(first ${shown.size.toLocaleString("en-US")} of ${count})`
      : `(${count})`,
  ].join("\n");
}
