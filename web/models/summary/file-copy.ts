import type { SummaryLink } from "../../api/summary/summary-handle.ts";
import type { Table } from "../../api/table/table.ts";
import { derive } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { relabel } from "../../operators/parts/relabel.ts";
import { DEPTH } from "../../operators/summary/outline.ts";
import { snapshotOf } from "../../operators/summary/snapshot.ts";
import { clip, LIMITS } from "../limits.ts";
import { GROUP_COLUMN, type SummaryShape } from "../query/summary-view.ts";
import { claimName } from "./measures.ts";

/** Every row as a static table: its level, and then these columns under the grid's headers, which need be no names. */
export function copyForFile(
  { holder, hierarchy }: SummaryLink<Table>,
  shape: SummaryShape,
  names: readonly string[],
): Table {
  const [first] = shape.columns;
  const saysTotal =
    shape.hasTotal && shape.rowKeys.length > 0 && first?.type === "String" && !names.includes(GROUP_COLUMN);
  const all = derive(holder, () => snapshotOf(hierarchy, true));
  const marked = saysTotal ? all.updateView(`${first.name} = ${DEPTH} == 1 ? \`Total\` : ${first.name}`) : all;
  const labels = new Map(shape.columns.map(({ name, label }) => [name, label || name]));
  // The page knows a very long name only as it was cut.
  const whole = new Map(all.columns.map(({ name }) => [clip(name, LIMITS.name), name]));
  const taken = new Set<string>();
  const headers = names.map((name) => [claimName(labels.get(name) ?? name, taken), whole.get(name) ?? name] as const);
  const pairs = [[claimName("Level", taken), DEPTH] as const, ...headers];
  return derive(marked, (node) =>
    relabel(node, { columns: new Map(pairs.map(([header, name]) => [header, columnNamed(node.columns, name)])) }),
  );
}
