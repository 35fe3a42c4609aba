import { columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { SERIES } from "../../operators/series/part.ts";
import { isRecord } from "../../sources/script-data.ts";
import type { DurationLike } from "../../time/duration.ts";
import { type Aggregation, aggregationsOf, aggsWithoutPartitions } from "../aggregation/aggregation.ts";
import { nameOf, namesOf, type OneOrMany, optionsOf } from "../arguments/arguments.ts";

export interface ResampleOptions {
  readonly by?: OneOrMany<string> | null;
  /** What an empty bin has: `"previous"` or a value, for all outputs or by name. By default null. */
  readonly fill?: Readonly<Record<string, unknown>> | string | number | null;
  /** The zone of a period of days, weeks or months. By default UTC. */
  readonly timeZone?: string;
}

export function resampleOf(
  source: TableNode,
  timeColumn: string,
  period: DurationLike,
  list: OneOrMany<Aggregation>,
  options: ResampleOptions | undefined,
): TableNode {
  const { binsOf, resample } = SERIES.loaded;
  const { by, fill, timeZone = "UTC" } = optionsOf(options, ["by", "fill", "timeZone"]);
  const timeName = nameOf(timeColumn);
  return resample(source, {
    timeName,
    bins: binsOf(timeName, columnNamed(source.columns, timeName).type, period, timeZone, source.engine.wasm.pool),
    aggs: aggsWithoutPartitions(aggregationsOf(list), "resample"),
    keyNames: namesOf([by ?? []]),
    fill: isRecord(fill) ? new Map(Object.entries(fill)) : { all: fill },
  });
}
