import { visibleColumns } from "../../engine/columns/format-column.ts";
import { readArrays } from "../../engine/columns/read-values.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { INSTANT } from "../../engine/types/data-type.ts";
import { parseAssignment } from "../../formula/syntax/query-string.ts";
import { select } from "../../operators/select.ts";
import { readableNodeOf } from "../table/table-handle.ts";
import { cellText } from "../values/cell-text.ts";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function rowMarkup(tag: "th" | "td", texts: readonly string[]): string {
  const cells = texts.map((text) => `<${tag}>${text.replace(/[&<>"']/g, (found) => ENTITIES[found] ?? "")}</${tag}>`);
  return `<tr>${cells.join("")}</tr>\n`;
}

function withInstantsAsText(node: TableNode): TableNode {
  const formulas = [...visibleColumns(node.columns)]
    .filter(([, { type }]) => type === INSTANT)
    .map(([name]) => parseAssignment(`${name} = formatDateTime(${name}, timeZone())`));
  return select(node, formulas, { keepsColumns: true, isLazy: true });
}

export function html(table: unknown): string {
  const node = withInstantsAsText(readableNodeOf(table));
  try {
    const columns = visibleColumns(node.columns);
    const arrays = readArrays(columns, node.rows, false);
    const texts = Array.from(columns, ([name, { type }]) =>
      (arrays[name] ?? []).map((value) => (value === null ? "(null)" : cellText(type, value))),
    );
    const rows = Array.from({ length: node.rows.size }, (_, row) =>
      rowMarkup(
        "td",
        texts.map((column) => column[row] ?? ""),
      ),
    );
    return `<table border="1">\n${rowMarkup("th", [...columns.keys()])}${rows.join("")}</table>\n`;
  } finally {
    node.release();
  }
}
