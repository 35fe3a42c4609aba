// Reads the rows that pass a filter. Only one row group of the others is in memory at a time.

import { checkRowCount, checkRowsFit } from "../../../engine/errors/limits.ts";
import { OperatorContext } from "../../../engine/graph/operator.ts";
import { STRING } from "../../../engine/types/data-type.ts";
import type { Expression } from "../../../formula/expression.ts";
import { compileFilter } from "../../../operators/conditions/filter.ts";
import { Batch } from "../../../wasm/rows/batch.ts";
import { countSelected } from "../../../wasm/vector/mask.ts";
import { BATCH_SIZE } from "../../../wasm/vector/storage.ts";
import type { ColumnSink } from "../../columnar/column-sink.ts";
import type { Leaf, Task } from "../../columnar/contract.ts";
import { fillRange } from "../../columnar/fill-range.ts";
import { chooseLeaves } from "../../columnar/read-columns.ts";
import type { Job } from "../../job.ts";
import type { FileRows } from "../../reading/file-reader.ts";
import type { ParquetFile, RowGroup } from "../parquet-file.ts";
import { filterColumnsOf, nullColumn, textColumn } from "./filter-columns.ts";
import { GroupColumns } from "./group-columns.ts";
import { groupTestOf } from "./pruning.ts";
import type { ParquetRequest, RowFilter } from "./row-filter.ts";

type FilteredRequest = ParquetRequest & { readonly filter: RowFilter };

interface Selection {
  readonly condition: Expression;
  /** The columns of the file that it reads. */
  readonly inputs: readonly string[];
  readonly groups: readonly RowGroup[];
}

class FilteredRead {
  constructor(
    private readonly file: ParquetFile,
    private readonly fileName: string,
    private readonly options: FilteredRequest,
    private readonly columns: GroupColumns,
    private readonly job: Job,
  ) {}

  /** Fills columns in `result`. It gives up if a value needs a wider type, under which the filter may mean another thing. */
  async pass(result: OperatorContext, work: OperatorContext): Promise<FileRows | undefined> {
    const { file, columns, options, job } = this;
    const { wasm } = work;
    const names = [...chooseLeaves(file, options.columns).values()];
    const { condition, inputs, groups } = await this.selectOnceTyped(work);
    const sinks = new Map(
      [...names, ...inputs].map((name) => [columns.leaves.get(name) as Leaf, columns.sinkOf(name)]),
    );
    const readings = new Map(Array.from(sinks.values(), (sink) => [sink, sink.reading]));
    const rowBytes = [...sinks.values()].reduce((total, sink) => total + sink.rowBytes, 0);
    for (const group of groups) checkRowsFit(checkRowCount(group.size), rowBytes);
    const kept = new Map(names.map((name) => [name, result.createColumn(columns.sinkOf(name).type)]));

    let fraction = 0;
    const task: Task = {
      createMemory: () => work.createMemory(),
      pause(done) {
        fraction = done;
        return job.pause(done);
      },
    };
    const rangeMemory = work.createMemory();
    const rangeTask: Task = { createMemory: () => rangeMemory, pause: () => job.pause(fraction) };
    let size = 0;
    const keep = (ids: Batch): void => {
      const passes = condition.read(ids, false);
      const count = countSelected(passes);
      if (count === 0) return;
      checkRowCount(size + count);
      for (const [name, column] of kept) {
        wasm.scratch.scoped(() =>
          column.insert(Batch.range(wasm, size, count), columns.sinkOf(name).column.read(ids, false).filter(passes)),
        );
      }
      size += count;
    };

    for await (const group of file.readGroups(groups, sinks, task)) {
      await this.fillRanges(group, sinks, rangeTask);
      if ([...readings].some(([sink, reading]) => sink.isStale || sink.reading !== reading)) return undefined;
      for (let first = 0; first < group.size; first += BATCH_SIZE) {
        const count = Math.min(BATCH_SIZE, group.size - first);
        options.filter.asCalled(() => wasm.scratch.scoped(() => keep(Batch.range(wasm, first, count))));
        await job.pause(fraction);
      }
      work.cycleMemory.clear();
      columns.clear();
    }
    return { size, columns: kept, filled: new Set(names.filter((name) => columns.isFilled(name))) };
  }

  /** A filter that takes a number for text is a mistake, unless that column turns out to be text. */
  private async selectOnceTyped(context: OperatorContext): Promise<Selection> {
    const { columns, job } = this;
    const select = (texts: readonly string[]): Selection =>
      this.options.filter.asCalled(() => this.select(context, texts));
    const suits = (texts: readonly string[]): boolean => {
      try {
        return Boolean(select(texts));
      } catch {
        return false;
      }
    };
    try {
      return select([]);
    } catch (error) {
      const doubtful = [...this.options.filter.words].filter(
        (name) => columns.leaves.has(name) && columns.mayTurnToText(name),
      );
      if (![doubtful, ...doubtful.map((name) => [name])].some(suits)) throw error;
      await columns.settle(doubtful, { createMemory: () => context.createMemory(), pause: (done) => job.pause(done) });
      return select([]);
    }
  }

  /** `texts` are columns to try as Strings. */
  private select(context: OperatorContext, texts: readonly string[]): Selection {
    const { filter, sourceColumn } = this.options;
    const table = filterColumnsOf(this.columns, filter.listTypes);
    if (sourceColumn !== undefined && !table.has(sourceColumn)) table.set(sourceColumn, textColumn(this.fileName));
    for (const name of texts) table.set(name, nullColumn(STRING));
    // Without an order, the checker refuses positions, which rows do not have until all are read.
    const { expression, inputs } = compileFilter(context, { columns: table }, filter.conditions);
    const mayPass = groupTestOf(context, table, filter.conditions);
    return {
      condition: expression,
      inputs: [...table].flatMap(([name, column]) => (inputs.has(column) && this.columns.leaves.has(name) ? name : [])),
      groups: this.file.groups.filter(({ index }) => mayPass(index)),
    };
  }

  private async fillRanges({ start, size }: RowGroup, sinks: ReadonlyMap<Leaf, ColumnSink>, task: Task): Promise<void> {
    for (const range of this.file.ranges) {
      const sink = sinks.get(range);
      const part = { ...range, start: range.start + range.step * BigInt(start), size };
      if (sink !== undefined) await fillRange(part, sink, task);
    }
  }
}

export async function readFiltered(
  file: ParquetFile,
  fileName: string,
  options: FilteredRequest,
  context: OperatorContext,
  job: Job,
): Promise<FileRows> {
  const columns = new GroupColumns(job.engine, file, options.outOfRange === "null");
  const read = new FilteredRead(file, fileName, options, columns, job);
  try {
    for (;;) {
      const work = new OperatorContext(job.engine, false);
      const rows = await read.pass(context, work).finally(() => work.dispose());
      if (rows !== undefined) return rows;
      context.memory.clear();
      columns.clear();
    }
  } finally {
    columns.dispose();
  }
}
