// The rows behind a chart as a CSV file: all those in view, also where the picture is thinned.

import type { Chart } from "../../api/figure/chart.ts";
import { freeName } from "../../api/figure/measure.ts";
import type { DataRequest } from "../../api/figure/picture.ts";
import type { TableData } from "../../api/figure/series.ts";
import { fileOfTable, type WrittenFile } from "../../api/files/file-writing.ts";
import { CallbackScope } from "../../api/scopes/referents.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf, wrapLike } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { StaticCopy } from "../../sources/static-copy.ts";
import { textLiteral } from "../query/quick-filter.ts";
import { between, foundByLabels, tableOf } from "./conditions.ts";
import { type Plotted, POINT_ROLES } from "./points.ts";
import { liesAtY, type Trace, tracesOf } from "./traces.ts";

const CANDLE_ROLES: typeof POINT_ROLES = ["x", "open", "yHigh", "yLow", "y"];

function columnsOf({ series, data }: Trace): string[] {
  const { by } = series.data as TableData;
  const { roles } = data as Plotted;
  return [
    ...new Set([
      ...by,
      ...(series.path ?? []),
      ...(roles.label ? [roles.label] : []),
      ...(roles.open ? CANDLE_ROLES : POINT_ROLES).flatMap((role) => roles[role] ?? []),
    ]),
  ];
}

/** A bin counts if any of it is in view. */
function conditionsOf(trace: Trace, { ranges, hiddenCategories }: DataRequest): string[] {
  const { series, pair } = trace;
  const { node, roles } = trace.data as Plotted;
  const inView = (["x", "y"] as const).flatMap((dimension) => {
    const range = ranges.find(({ axis }) => axis === pair[dimension]);
    if (range === undefined || series[`${dimension}Type`] === "category" || (dimension === "y" && !liesAtY(trace)))
      return [];
    if (series.mark === "HISTOGRAM")
      return `${roles.xHigh} > (${range.min.toExponential()}) && ${roles.xLow} < (${range.max.toExponential()})`;
    const bin = series.origins?.[dimension]?.bin;
    const { type } = columnNamed(node.columns, roles[dimension]);
    return between(roles[dimension], type, { min: range.min - (bin ?? 0) * 0.999, max: range.max }, bin !== undefined);
  });
  const hidden = foundByLabels((series.data as TableData).source, [node], roles.x, hiddenCategories);
  return [...inView, ...hidden.map(({ condition }) => `!(${condition})`)];
}

export async function shownData(engine: Engine, chart: Chart, request: DataRequest): Promise<WrittenFile> {
  const scope = new CallbackScope(engine, engine.root.context);
  try {
    const tables = scope.run(() => {
      const traces = tracesOf(chart).filter(
        ({ key, data }) => typeof data !== "function" && !request.hidden.includes(key),
      );
      const all = [...new Set(traces.flatMap(columnsOf))];
      return traces.map((trace): Table => {
        const { source } = trace.series.data as TableData;
        const own = columnsOf(trace);
        const { node } = trace.data as Plotted;
        const name = chart.series.length > 1 ? [`${freeName("Series", all)} = ${textLiteral(trace.series.name)}`] : [];
        const whole = tableOf(source, node);
        const rows = (trace.series.mark === "HISTOGRAM" ? whole.sort("X") : whole)
          .where(conditionsOf(trace, request))
          .view([...name, ...all.map((column) => (own.includes(column) ? column : `${column} = NULL_INT`))]);
        // Copied at once, so that all the series are of one cycle.
        return wrapLike(source, new TableNode(engine, {}, (context) => new StaticCopy(context, nodeOf(rows))));
      });
    });
    if (tables.length === 0) throw new Error("No series of a table is shown.");
    const files: WrittenFile[] = [];
    for (const table of tables) {
      files.push(
        await fileOfTable(table, "data.csv", { header: files.length === 0, escapeFormulas: request.escapesFormulas }),
      );
    }
    return {
      content: new Blob(files.map(({ content }) => content)),
      escapedCount: files.reduce((sum, { escapedCount }) => sum + escapedCount, 0),
    };
  } finally {
    scope.release();
  }
}
