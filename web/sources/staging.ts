import type { Columns } from "../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../engine/columns/column-store.ts";
import { checkRowCount } from "../engine/errors/limits.ts";
import type { OperatorContext } from "../engine/graph/operator.ts";
import type { MemoryOwner } from "../wasm/memory/memory-owner.ts";
import { IdRange } from "../wasm/rows/rows.ts";

/** Copies of the rows that a script has handed to a source, which wait here for the next cycle. */
export class Staging implements TableData {
  private readonly memory: MemoryOwner;
  private store: ColumnStore;
  private size = 0;

  constructor(
    private readonly context: OperatorContext,
    private readonly schema: Columns,
  ) {
    this.memory = context.createMemory();
    this.store = new ColumnStore(context, schema, this.memory);
  }

  get rows(): IdRange {
    return new IdRange(this.context.wasm, 0, this.size);
  }

  get columns(): Columns {
    return this.store.columns;
  }

  /** Appends the rows, and returns where they are. If that throws, none of them counts. */
  add(data: TableData): IdRange {
    const size = checkRowCount(this.size + data.rows.size);
    const staged = this.store.insertAll(this.size, data);
    this.size = size;
    return staged;
  }

  clear(): void {
    this.memory.clear();
    this.store = new ColumnStore(this.context, this.schema, this.memory);
    this.size = 0;
  }
}
