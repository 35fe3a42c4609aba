import { checkRowCount } from "../engine/errors/limits.ts";
import type { OperatorContext } from "../engine/graph/operator.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import { IdRange } from "../wasm/rows/rows.ts";

/**
 * The rows of a blink source. Each cycle takes one run of ids beside the last cycle's, and below it if there is room,
 * so the ids ascend and stay under three times the largest cycle.
 */
export class BlinkRows {
  readonly rows: IdSet;
  private current: IdRange;

  constructor(context: OperatorContext) {
    this.rows = new IdSet(context.memory);
    this.current = new IdRange(context.wasm, 0, 0);
  }

  /** Replaces all the rows with `count` new ones. */
  replace(count: number): { readonly added: IdRange; readonly removed: IdRange } {
    const removed = this.current;
    const first = count <= removed.first ? 0 : removed.first + removed.size;
    checkRowCount(first + count);
    this.current = new IdRange(removed.wasm, first, count);
    this.rows.remove(removed);
    this.rows.append(this.current);
    return { added: this.current, removed };
  }
}
