import { removeBlink } from "../../operators/blink.ts";
import { meta } from "../../sources/meta.ts";
import type { Table } from "./table.ts";
import { derive } from "./table-handle.ts";
import { UpdateByOperations } from "./update-by-operations.ts";

export abstract class SourceOperations extends UpdateByOperations {
  /**
   * A static table that describes each column: `Name`, `DataType`, `ColumnType` and `IsPartitioning`.
   * @example println(trades.meta());
   */
  meta(): Table {
    return derive(this, meta);
  }

  /**
   * The same rows as an ordinary table, so that an aggregation sees one cycle at a time.
   * @example trades.removeBlink().sumBy("Sym");
   */
  removeBlink(): Table {
    return derive(this, removeBlink);
  }
}
