// The tables that stand between a script's table and a series. They belong to the scope in which the figure is made.

import type { TableNode } from "../../engine/graph/table-node.ts";
import { unheld } from "../../operators/plot/unheld.ts";
import { AggMax, AggMin } from "../aggregation/aggregation-functions.ts";
import { CallbackScope } from "../scopes/referents.ts";
import type { Table } from "../table/table.ts";
import { derive, nodeOf, wrapLike } from "../table/table-handle.ts";
import type { Interval } from "./picture.ts";

/** Runs a query that does not keep `source` live, and of which only the result is kept. */
export function deriveUnheld(source: Table, query: (table: Table) => Table): Table {
  const { engine } = nodeOf(source);
  const node = new CallbackScope(engine, engine.root.context).once((): TableNode => {
    try {
      const result = nodeOf(query(derive(source, unheld)));
      result.retain();
      return result;
    } catch (cause) {
      // The query's calls are too deep for their stacks to reach the script. A new error gets the line of the plot.
      throw new Error((cause as Error).message, { cause });
    }
  });
  return wrapLike(source, node);
}

function literal(value: number): string {
  return `(${value.toExponential()})`;
}

/** A row for each bin that has values: its middle `X`, its edges `From` and `To`, and its `Count`. */
export function histogram(table: Table, column: string, bins: number, range: Interval | null): Table {
  const values = table.view(`Value = (double) ${column}`).where("isFinite(Value)");
  const bounded =
    range === null
      ? values.naturalJoin(values.aggBy([AggMin("Low = Value"), AggMax("High = Value")]), [])
      : values
          .updateView(`Low = ${literal(range.min)}`, `High = ${literal(range.max)}`)
          .where("Value >= Low", "Value <= High");
  // Halves cannot overflow. A value that falls short of an edge by a rounding error, as 0.29 does of 29 * 0.01, is on it.
  const place = `(Value / 2 - Low / 2 + min(2 * ulp(max(abs(Low), abs(High))), Half * 1e-6)) / Half`;
  const halfWidth = `Half = (High / 2 - Low / 2) / ${bins}`;
  return bounded
    .view("Value", "Low", "High", halfWidth)
    .view("Low", "High", `Bin = High == Low ? 0 : min(${bins - 1}, (int) (${place}))`)
    .countBy("Count", "Low", "High", "Bin")
    .view(
      `From = High == Low ? Low - 0.5 : (Low / 2 + (High / 2 - Low / 2) * (Bin / ${bins})) * 2`,
      `To = High == Low ? Low + 0.5 : (Low / 2 + (High / 2 - Low / 2) * ((Bin + 1) / ${bins})) * 2`,
      "X = From / 2 + To / 2",
      "Count",
    );
}
