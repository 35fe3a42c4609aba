// Formats: hidden columns over the parent's own rows. Most are computed only for the cells that a grid shows.

import { visibleColumns } from "../engine/columns/format-column.ts";
import type { TableNode } from "../engine/graph/table-node.ts";
import { compileFormat, type FormatRule } from "../formula/format/format-formula.ts";
import { relabel } from "./parts/relabel.ts";
import { type AssignmentCompiler, selectCompiled } from "./select.ts";

/** A rule replaces an earlier one of the same kind on the same target. */
export function format(source: TableNode, rules: readonly FormatRule[]): TableNode {
  const compilers = rules.map(
    (rule): AssignmentCompiler =>
      (context, table) =>
        compileFormat(context, table, rule),
  );
  return selectCompiled(source, compilers, { keepsColumns: true, isLazy: true });
}

export function dropFormats(parent: TableNode): TableNode {
  const columns = visibleColumns(parent.columns);
  return columns.size === parent.columns.size ? parent : relabel(parent, { columns });
}
