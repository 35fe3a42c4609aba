// Turns what the user selected on a chart into the event for the script, with the values that its table has.

import type { Chart } from "../../api/figure/chart.ts";
import { type ChartEvent, eventFor } from "../../api/figure/chart-event.ts";
import { type Interval, PICTURE_LIMITS, type Selection, type Stretch } from "../../api/figure/picture.ts";
import type { Origin, TableData } from "../../api/figure/series.ts";
import { Filter, type FilterLike } from "../../api/table/filter.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { readStarts } from "../../api/values/cell-starts.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { between, equalTo, valueAt } from "./conditions.ts";
import { labelsOf, type Plotted, pointsAt } from "./points.ts";
import { clipped, extremesOf, type Trace, tracesOf } from "./traces.ts";

/** What is meant along one axis. */
interface Meant {
  readonly value: unknown;
  readonly filters: readonly FilterLike[];
}

const ALL: Meant = { value: null, filters: [] };
const PAGE_ROWS = PICTURE_LIMITS.cells;

function cellAt(node: TableNode, name: string, position: number): unknown {
  return readStarts(
    columnNamed(node.columns, name),
    node.rows.slice(position, position + 1),
    Number.MAX_SAFE_INTEGER,
  )[0];
}

/** The values that have these labels. One whose last row has gone since the picture was drawn is left out. */
function valuesLabelled(nodes: readonly TableNode[], name: string, labels: readonly string[]): unknown[] {
  const wanted = new Set(labels);
  const found = new Map<string, unknown>();
  for (const node of nodes.filter(({ columns }) => columns.has(name))) {
    // From the end, since a heat map shows its latest cells.
    for (let end = node.rows.size; end > 0 && wanted.size > 0; end -= PAGE_ROWS) {
      const start = Math.max(end - PAGE_ROWS, 0);
      for (const [row, label] of labelsOf(node, name, end - start, start)
        .map(clipped)
        .entries()) {
        if (wanted.delete(label)) found.set(label, cellAt(node, name, start + row));
      }
    }
  }
  return labels.filter((label) => found.has(label)).map((label) => found.get(label));
}

class Reader {
  readonly #source: TableNode;

  /** The first of the traces names the columns. */
  constructor(
    private readonly traces: readonly Trace[],
    private readonly isPress: boolean,
  ) {
    this.#source = nodeOf(((traces[0] as Trace).series.data as TableData).source);
  }

  is(name: string, value: unknown): string {
    return equalTo(name, columnNamed(this.#source.columns, name).type, value);
  }

  along(origin: Origin | undefined, stretch: Stretch | null): Meant {
    if (origin === undefined || stretch === null) return ALL;
    return "min" in stretch ? this.#range(origin, stretch) : this.#categories(origin.column, stretch, this.isPress);
  }

  path(columns: readonly string[], labels: readonly string[]): Meant {
    const levels = labels.map((label, level) => this.#categories(columns[level] as string, [label], true));
    return { value: levels.map(({ value }) => value), filters: levels.flatMap(({ filters }) => filters) };
  }

  #categories(name: string, labels: readonly string[], isOne: boolean): Meant {
    const values = valuesLabelled(
      this.traces.map(({ data }) => (data as Plotted).node),
      name,
      labels,
    );
    const filter = values.length === 0 ? "false" : Filter.or(values.map((value) => this.is(name, value)));
    return { value: isOne ? (values[0] ?? null) : values, filters: [filter] };
  }

  #range({ column, bin }: Origin, range: Interval): Meant {
    const { type } = columnNamed(this.#source.columns, column);
    const isBin = bin !== undefined || range.max < this.#lastEdge();
    const [start, end] = [valueAt(type, range.min, Math.ceil), valueAt(type, range.max, Math.floor)];
    return {
      value: this.isPress && range.min === range.max ? start : { start, end },
      filters: [between(column, type, range, isBin)],
    };
  }

  /** The last bin of a histogram has its upper edge, as any range of other marks does. */
  #lastEdge(): number {
    const { series, data } = this.traces[0] as Trace;
    if (series.mark !== "HISTOGRAM") return Number.NEGATIVE_INFINITY;
    const positions = Array.from({ length: (data as Plotted).node.rows.size }, (_, position) => position);
    return series.extent?.max ?? extremesOf(pointsAt(data as Plotted, positions, {}).xHigh ?? undefined)?.max ?? 0;
  }
}

/** Undefined if what was selected has gone, or is a function, which has no rows. */
export function chartEventOf(chart: Chart, selection: Selection, value: number | null): ChartEvent | undefined {
  const isPress = selection.type === "press";
  const traces = tracesOf(chart).filter(
    ({ name, data }) => typeof data !== "function" && (!isPress || clipped(name) === selection.series),
  );
  const [trace] = traces;
  if (trace === undefined) return undefined;
  const { name, data, origins, path } = trace.series;
  const { node } = trace.data as Plotted;
  const reader = new Reader(traces, isPress);
  const keys = (isPress && node.rows.size > 0 ? (data as TableData).by : []).map(
    (key) => [key, cellAt(node, key, 0)] as const,
  );
  const x = path ? reader.path(path, selection.x as readonly string[]) : reader.along(origins?.x, selection.x);
  const y = reader.along(origins?.y, selection.y);
  const filters = [...keys.map(([key, held]) => reader.is(key, held)), ...x.filters, ...y.filters];
  return eventFor(selection, {
    type: selection.type,
    filter: Filter.and(filters.length === 0 ? ["true"] : filters),
    series: isPress ? name : null,
    keys: Object.fromEntries(keys),
    x: x.value,
    y: y.value,
    value,
  });
}
