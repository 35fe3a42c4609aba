import type { Chart } from "../../api/figure/chart.ts";
import { PICTURE_LIMITS, type Reference } from "../../api/figure/picture.ts";
import type { PlacedReference } from "../../api/figure/references.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { readCoordinates } from "../../operators/plot/series-index.ts";
import { labelsOf } from "./points.ts";
import { clipped } from "./traces.ts";

/** Of a table, its last rows, and one more than can be shown. A row that lacks an end has none. */
function referencesIn({ data, axis, label, color, style }: PlacedReference): Reference[] {
  const at = (ends: readonly number[], text: string | null): Reference[] =>
    ends.some(Number.isNaN)
      ? []
      : [{ axis, color, style, label: text, min: Math.min(...ends), max: Math.max(...ends) }];
  if ("ends" in data) return at(data.ends, label);
  const node = nodeOf(data.table);
  const start = Math.max(node.rows.size - PICTURE_LIMITS.references - 1, 0);
  const positions = Array.from({ length: node.rows.size - start }, (_, row) => start + row);
  const ends = data.columns.map((name) => readCoordinates(node.rows, columnNamed(node.columns, name), positions));
  const labels = data.labels === null ? null : labelsOf(node, data.labels, positions.length, start);
  return positions.flatMap((_, row) => {
    const text = labels && clipped([label ?? [], labels[row]].flat().join(" "));
    return at(
      ends.map((values) => values[row] as number),
      text ?? label,
    );
  });
}

/** Those that the script wrote out come last, so that a long table crowds none of them out. */
export function referencesOf({ references }: Chart): Reference[] {
  return references.toSorted((a, b) => Number("ends" in a.data) - Number("ends" in b.data)).flatMap(referencesIn);
}
