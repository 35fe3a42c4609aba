import { checkAllowed } from "../../engine/scopes/execution-context.ts";
import * as tailStart from "../../operators/tail-start.ts";
import { type DurationLike, toDurationNanos } from "../../time/duration.ts";
import { countOf, nameOf } from "../arguments/arguments.ts";
import { derive, type TableHandle } from "../table/table-handle.ts";

export function mostRecent<Table>(table: TableHandle<Table>, timeColumn: string, period: DurationLike): Table {
  return derive(table, (node) => {
    checkAllowed(node.engine.ambient.context, "tail");
    const nanos = toDurationNanos(period);
    if (nanos < 0n) throw new RangeError(`The period cannot be negative, but is ${period}.`);
    return tailStart.mostRecent(node, nameOf(timeColumn), nanos);
  });
}

export function mostRecentRows<Table>(table: TableHandle<Table>, count: number | bigint): Table {
  return derive(table, (node) => {
    checkAllowed(node.engine.ambient.context, "tail");
    return tailStart.mostRecentRows(node, countOf(count, "The number of rows"));
  });
}
