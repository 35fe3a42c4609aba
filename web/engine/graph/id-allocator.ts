import { Batch } from "../../wasm/rows/batch.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { checkRowCount } from "../errors/limits.ts";
import type { OperatorContext } from "./operator.ts";

/** Ids for a table that owns its rows. Freed ones are used again, so a table that stays small never runs out. */
export class IdAllocator {
  private readonly freed: IdList;
  private next = 0;

  constructor(context: OperatorContext) {
    this.freed = new IdList(context.stateMemory);
  }

  /** Up to a batch of ids. They ascend for as long as none has been freed. */
  take(count: number): Batch {
    const { freed } = this;
    const fresh = Math.max(count - freed.size, 0);
    if (fresh > 0) freed.push(Batch.range(freed.wasm, this.next, fresh));
    this.next = checkRowCount(this.next + fresh);
    freed.size -= count;
    return Batch.from(freed.read(freed.size, count).copy());
  }

  /** Call it after the cycle's last `take`, so that no id names two rows in one cycle. */
  free(rows: Rows): void {
    this.freed.pushAll(rows);
  }
}
