import { checkRowCount } from "../../engine/limits.ts";
import { suggestion } from "../../engine/nearest-name.ts";
import type { OperatorContext } from "../../engine/operator.ts";
import { Batch } from "../../wasm/batch.ts";
import { legalColumnNames } from "../column-names.ts";
import type { FileContent } from "../file-content.ts";
import type { Job } from "../job.ts";
import type { FileReader, FileRows } from "../read-table.ts";
import { ColumnReader } from "./column-reader.ts";
import { refuseTitle, settleDoubts } from "./doubts.ts";
import { detectEncoding, type Encoding, reviewEncoding } from "./encoding.ts";
import { withoutLastLines } from "./footer.ts";
import { type CsvOptions, type CsvType, checkCsvOptions } from "./options.ts";
import { Pieces } from "./pieces.ts";
import { readingsOf } from "./readings.ts";
import { CsvRecords } from "./records.ts";

/** The option `types` by column index. It may use a column's name, or its heading in the file. */
function chosenTypes(options: CsvOptions, names: readonly string[], headings: readonly string[]): Map<number, CsvType> {
  const types = new Map<number, CsvType>();
  for (const [name, type] of Object.entries(options.types ?? {})) {
    const index = names.includes(name) ? names.indexOf(name) : headings.indexOf(name);
    if (index < 0) {
      throw new Error(`It has no column "${name}", which the option types names.${suggestion(name, names)}`);
    }
    types.set(index, type);
  }
  return types;
}

/** One read of a file. Its first pass fills every column, and a later one only those whose type was found late. */
class CsvRead {
  constructor(
    private readonly content: FileContent,
    private readonly options: CsvOptions,
    private readonly context: OperatorContext,
    private readonly job: Job,
  ) {}

  async rows(encoding: Encoding): Promise<FileRows> {
    const records = await this.open(encoding);
    const { headings, delimiter } = records;
    const readers = this.createReaders(headings);
    const size = await this.pass(records, readers);
    const better = reviewEncoding(encoding, records.scanner);
    if (better !== undefined) {
      this.context.memory.clear();
      return this.rows(better);
    }
    await this.refresh(encoding, readers);
    settleDoubts(readers, delimiter);
    await this.refresh(encoding, readers);

    let kept = readers;
    if (this.options.header !== false) {
      if (this.options.skipLines === undefined) refuseTitle(readers, headings);
      // A delimiter at the end of every line makes no column.
      kept = readers.slice(0, readers.findLastIndex((reader, index) => headings[index] || !reader.isEmpty) + 1);
    }
    return { size, columns: new Map(kept.map((reader) => [reader.plan.name, reader.column])) };
  }

  private async open(encoding: Encoding): Promise<CsvRecords> {
    const { stateMemory } = this.context;
    stateMemory.clear();
    const pieces = new Pieces(this.content, encoding);
    const records = new CsvRecords(stateMemory, pieces, () => this.job.pause(pieces.fraction));
    await records.open(this.options);
    return records;
  }

  private createReaders(headings: readonly string[]): ColumnReader[] {
    const { context, options } = this;
    const names = legalColumnNames(headings);
    const types = chosenTypes(options, names, headings);
    const inferred = readingsOf(options, undefined);
    return names.map((name, index) => {
      const readings = types.has(index) ? readingsOf(options, types.get(index)) : inferred;
      return new ColumnReader(context, { index, name, readings, timeZone: options.timeZone });
    });
  }

  private async refresh(encoding: Encoding, readers: readonly ColumnReader[]): Promise<void> {
    while (readers.some((reader) => reader.isStale)) await this.pass(await this.open(encoding), readers);
  }

  /** Reads the stale columns to the end of the file, and gives the number of rows. */
  private async pass(records: CsvRecords, readers: readonly ColumnReader[]): Promise<number> {
    const { wasm } = this.context;
    const stale = readers.filter((reader) => reader.isStale);
    for (const reader of stale) reader.restart();
    let size = 0;
    for (let count = await records.next(); count > 0; count = await records.next()) {
      wasm.scratch.scoped(() => {
        const ids = Batch.range(wasm, size, count);
        for (const reader of stale) wasm.scratch.scoped(() => reader.read(records.scanner, ids));
      });
      size = checkRowCount(size + count);
    }
    for (const reader of stale) reader.finish();
    return size;
  }
}

export const CSV_READER: FileReader<CsvOptions> = {
  kind: "text",
  check: checkCsvOptions,
  async read(content, options, context, job) {
    const encoding = await detectEncoding(content, options.encoding);
    const table = await withoutLastLines(content, encoding, options.skipLastLines ?? 0);
    return new CsvRead(table, options, context, job).rows(encoding);
  },
};
