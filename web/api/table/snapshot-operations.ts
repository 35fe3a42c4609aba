import { snapshot } from "../../operators/snapshot.ts";
import { snapshotWhen } from "../../operators/snapshot-when.ts";
import { namesOf, type OneOrMany, optionsOf } from "../arguments.ts";
import type { Table } from "../table.ts";
import { derive, nodeOf } from "../table-handle.ts";
import { JoinOperations } from "./join-operations.ts";

export interface SnapshotWhenOptions {
  /** The trigger's columns to add, each as `"Name"` or `"New = Old"`. By default, all of them. */
  readonly stampCols?: OneOrMany<string>;
  /** Take a first snapshot at once, instead of starting empty. */
  readonly initial?: boolean;
}

export abstract class SnapshotOperations extends JoinOperations {
  /**
   * A static copy of the table as it is now.
   * @example const frozen = trades.snapshot();
   */
  snapshot(): Table {
    return derive(this, snapshot);
  }

  /**
   * A copy that catches up with this table whenever `trigger` ticks, stamped with the trigger's last row.
   * @example trades.snapshotWhen(timeTable("PT1S"), { stampCols: ["At = Timestamp"] });
   */
  snapshotWhen(trigger: Table, options?: SnapshotWhenOptions): Table {
    return derive(this, (node) => {
      const { stampCols = [], initial = false } = optionsOf(options, ["stampCols", "initial"]);
      return snapshotWhen(node, nodeOf(trigger), { stampCols: namesOf([stampCols]), initial });
    });
  }
}
