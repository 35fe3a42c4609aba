import { BOOLEAN, type DataType, DOUBLE, INSTANT, INT, LOCAL_DATE, LONG, STRING } from "../../engine/data-type.ts";
import { describeValue } from "../../engine/describe-value.ts";
import type { OperatorContext } from "../../engine/operator.ts";
import type { StoredColumn } from "../../engine/stored-column.ts";
import type { Batch } from "../../wasm/batch.ts";
import { CellType, Finding } from "../../wasm/csv-scanner.ts";
import { CSV_TYPES, type CsvType } from "./options.ts";
import type { CsvRecords } from "./records.ts";

const READINGS: Readonly<Record<CsvType, readonly [DataType, CellType]>> = {
  boolean: [BOOLEAN, CellType.Boolean],
  int: [INT, CellType.Int],
  long: [LONG, CellType.Long],
  double: [DOUBLE, CellType.Double],
  LocalDate: [LOCAL_DATE, CellType.LocalDate],
  Instant: [INSTANT, CellType.Instant],
  String: [STRING, CellType.Text],
};

/**
 * Reads one column, and infers its type on the way: it starts with the first of CSV_TYPES, and moves to the next
 * whenever a cell does not fit. If by then it has stored values of the old type, the file has to be read again.
 */
export class ColumnReader {
  /** Whether this pass has stored values of a type that is now ruled out. */
  isStale = false;
  private type: CsvType;
  private findings = 0;
  /** Made at the first cell that is not empty, since ids that a column lacks read as null. */
  private stored: StoredColumn | undefined;

  constructor(
    private readonly context: OperatorContext,
    private readonly records: CsvRecords,
    private readonly index: number,
    readonly name: string,
    private readonly chosenType: CsvType | undefined,
  ) {
    this.type = chosenType ?? CSV_TYPES[0];
  }

  get isEmpty(): boolean {
    return this.stored === undefined;
  }

  get column(): StoredColumn {
    this.stored ??= this.context.createColumn(READINGS[this.type][0]);
    return this.stored;
  }

  /** Whether this pass has met that kind of cell. */
  found(finding: Finding): boolean {
    return (this.findings & finding) !== 0;
  }

  /** Forgets what was stored, whose memory the caller frees, and keeps the type. */
  restart(): void {
    this.stored = undefined;
    this.findings = 0;
    this.isStale = false;
  }

  /** Stores this column of the scanned batch at the given ids. */
  read(ids: Batch): void {
    for (;;) {
      const [{ storage }, cellType] = READINGS[this.type];
      const values = ids.sibling(storage);
      const findings = this.records.scanner.convert(this.index, cellType, this.chosenType === undefined, values);
      if (findings !== Finding.Misfit) {
        this.findings |= findings;
        if (findings !== 0 && !this.isStale) {
          this.column.insert(ids, values);
        }
        return;
      }
      const nextType = CSV_TYPES[CSV_TYPES.indexOf(this.type) + 1];
      if (nextType === undefined || this.chosenType !== undefined) {
        throw this.misfitError();
      }
      this.changeType(nextType);
    }
  }

  /** Ends a pass. With no value to go by, a column is text. */
  finish(): void {
    if (!this.found(Finding.Value) && this.chosenType === undefined && this.type !== "String") {
      this.changeType("String");
    }
  }

  private changeType(type: CsvType): void {
    this.type = type;
    this.isStale = !this.isEmpty;
  }

  private misfitError(): Error {
    const row = this.records.scanner.misfitRow;
    // This throws the better error if the fault is the encoding, as it always is for a String.
    const quoted = describeValue(this.records.cellText(row, this.index));
    const line = this.records.cellLine(row, this.index);
    return new Error(`Its line ${line} has ${quoted} in the column ${this.name}, whose type is ${this.type}.`);
  }
}
