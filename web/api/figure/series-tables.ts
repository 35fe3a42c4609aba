// The tables that stand between a script's table and a series. They belong to the scope in which the figure is made.

import type { TableNode } from "../../engine/table-node.ts";
import { unheld } from "../../operators/plot/unheld.ts";
import { AggMax, AggMin } from "../aggregation-functions.ts";
import { CallbackScope } from "../referents.ts";
import type { Table } from "../table.ts";
import { derive, nodeOf, wrapLike } from "../table-handle.ts";
import type { Interval } from "./picture.ts";

/** Runs a query that does not keep `source` live, and of which only the result is kept. */
export function deriveUnheld(source: Table, query: (table: Table) => Table): Table {
  const { engine } = nodeOf(source);
  const node = new CallbackScope(engine, engine.root.context).once((): TableNode => {
    const result = nodeOf(query(derive(source, unheld)));
    result.retain();
    return result;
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
  return bounded
    .view("Low", "High", `Bin = High == Low ? 0 : min(${bins - 1}, (int) ((Value - Low) * ${bins} / (High - Low)))`)
    .countBy("Count", "Low", "High", "Bin")
    .view(
      `From = High == Low ? Low - 0.5 : Low + (High - Low) * Bin / ${bins}`,
      `To = High == Low ? Low + 0.5 : Low + (High - Low) * (Bin + 1) / ${bins}`,
      "X = (From + To) / 2",
      "Count",
    );
}
