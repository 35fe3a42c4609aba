import { summaryLinkOf } from "../../api/summary/summary-handle.ts";
import { derive } from "../../api/table/table-handle.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { formulaOf, withFormulas } from "../parts/computed.ts";
import { pipe } from "../parts/pipe.ts";
import { displayOf } from "../summary/display.ts";
import { ALL_OPEN, outline } from "../summary/outline.ts";

const copyOf = (column) => formulaOf(column.type, [column], ([values]) => values);

/** A rollup's outline, in which every row that stays is modified whenever a grid would be told of a change. */
function announced(rows, hierarchy) {
  const { columns } = rows;
  const display = displayOf(rows, hierarchy);
  const node = new TableNode(rows.engine, { parents: [display] }, (context) => ({
    rows: rows.rows,
    columns,
    kind: "general",
    sharesStorage: true,
    apply([{ added, removed }]) {
      const stayed = new IdSet(context.cycleMemory);
      rows.rows.forEachBatch((ids) => stayed.add(ids));
      stayed.remove(added);
      const modified = rows.rows.sort(context.createList().pushAll(stayed));
      return { added, removed, modified, modifiedColumns: new Set(columns.values()) };
    },
  }));
  display.release();
  return node;
}

/** The rows that a grid would show, as a table that ticks. */
export function opened(summary, names, openness = ALL_OPEN) {
  const { holder, hierarchy } = summaryLinkOf(summary);
  const rows = derive(holder, (node) => outline(node, hierarchy.family.operator, openness));
  if (hierarchy.kind === "tree") return rows.view(["__DEPTH__", ...names]);
  return derive(rows, (node) =>
    pipe(
      node,
      () => announced(node, hierarchy),
      (all) =>
        withFormulas(
          all,
          names.map((name) => [name, copyOf(all.columns.get(name))]),
          true,
        ),
    ),
  ).view(["__DEPTH__", ...names]);
}
