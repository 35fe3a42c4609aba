import { snapshot } from "../../operators/snapshot.ts";
import { snapshotWhen } from "../../operators/snapshot-when.ts";
import { type PartitionedProxy, targetOf } from "../partition/partitioned-proxy.ts";
import { JoinOperations } from "./join-operations.ts";
import { type SnapshotWhenArguments, snapshotOptionsOf } from "./snapshot-options.ts";
import type { Table } from "./table.ts";
import { derive, nodeOf } from "./table-handle.ts";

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
  snapshotWhen(trigger: PartitionedProxy, ...options: SnapshotWhenArguments): PartitionedProxy;
  snapshotWhen(trigger: Table, ...options: SnapshotWhenArguments): Table;
  snapshotWhen(trigger: Table | PartitionedProxy, ...options: SnapshotWhenArguments): Table | PartitionedProxy {
    const triggers = targetOf(trigger);
    if (triggers !== undefined) return triggers.transform((each) => this.snapshotWhen(each, ...options)).proxy();
    return derive(this, (node) => snapshotWhen(node, nodeOf(trigger), snapshotOptionsOf(options)));
  }
}
