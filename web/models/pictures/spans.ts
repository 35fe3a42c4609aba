import { axisTypeOf } from "../../api/figure/series.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { readCoordinates } from "../../operators/plot/series-index.ts";
import { extremesOf } from "./traces.ts";

/** About how long an axis of each column would be, judged by `count` rows from all over the table. 0 if it suits none. */
export function spansOf({ rows, columns }: TableNode, names: readonly string[], count: number): number[] {
  const positions = Array.from({ length: rows.size === 0 ? 0 : count }, (_, step) =>
    Math.round((step * (rows.size - 1)) / (count - 1)),
  );
  return names.map((name) => {
    const column = columnNamed(columns, name);
    const extremes = axisTypeOf(column.type) && extremesOf(readCoordinates(rows, column, positions));
    return extremes ? Math.min(extremes.max - extremes.min, Number.MAX_VALUE) : 0;
  });
}
