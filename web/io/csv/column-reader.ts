import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { DOUBLE, INSTANT, INT, LOCAL_DATE, LOCAL_TIME, LONG, STRING } from "../../engine/types/data-type.ts";
import { type CsvScanner, Finding, Style } from "../../wasm/csv/csv-scanner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import { both, countSelected } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { EPOCH_ADVICE } from "../json/cells.ts";
import { advise, Doubt } from "../reading/read-report.ts";
import { convertColumn, firstRowOf, needsParsing, noRows, parseTexts } from "./conversion.ts";
import { isNumeric, type Reading } from "./readings.ts";

export interface ColumnPlan {
  readonly index: number;
  readonly name: string;
  readonly readings: readonly Reading[];
  readonly timeZone: string | undefined;
  readonly unit: string | undefined;
}

/** A cell, for a message. */
export interface Example {
  readonly line: number;
  readonly text: string;
}

/**
 * Reads one column, and infers its type on the way: it starts with the first reading, and moves to the next whenever
 * a cell does not fit. Integers that it has stored by then are widened. Any other values need another pass.
 */
export class ColumnReader {
  /** Whether the column needs another pass. */
  isStale = true;
  /** A cell that a rival style would read differently. */
  doubt: Example | undefined;
  /** The first cell that was not of the type that earlier batches had. */
  latecomer: Example | undefined;
  private readings: readonly Reading[];
  private findings = 0;
  /** Of the cells that ruled out a reading, the one that came latest in the file. It says most about the fault. */
  private misfit: Example | undefined;
  /** Made at the first cell that is not empty, since ids that a column lacks read as null. */
  private stored: { column: StoredColumn; reading: Reading; size: number } | undefined;

  constructor(
    private readonly context: OperatorContext,
    readonly plan: ColumnPlan,
    /** What messages call a line of the file. */
    private readonly lineNoun: string,
  ) {
    this.readings = plan.readings;
  }

  get reading(): Reading {
    return this.readings[0] as Reading;
  }

  get isEmpty(): boolean {
    return this.stored === undefined;
  }

  get column(): StoredColumn {
    return this.stored?.column ?? this.context.createColumn(this.reading.type);
  }

  /** Whether the latest pass has met that kind of cell. */
  found(finding: Finding): boolean {
    return (this.findings & finding) !== 0;
  }

  /** Starts a pass with the reading that the last one ended with. */
  restart(): void {
    this.drain(() => {});
    this.findings = 0;
    this.doubt = undefined;
    this.isStale = false;
  }

  /** Selects the rows of the scanned batch whose cell no reading of the column holds. */
  misfitsIn(scanner: CsvScanner, rows: Vector): Vector {
    const misfitsOf = (reading: Reading): Vector => {
      const misfits = noRows(rows);
      const { values } = convertColumn(scanner, rows, { column: this.plan.index, reading, misfits });
      return needsParsing(reading) ? parseTexts(reading, values).misfits : misfits;
    };
    const { readings } = this.plan;
    if (readings.some(({ type }) => type === STRING)) return noRows(rows);
    const narrow = (misfits: Vector, reading: Reading): Vector =>
      countSelected(misfits) === 0 ? misfits : both(misfits, misfitsOf(reading));
    return readings.slice(1).reduce(narrow, misfitsOf(readings[0] as Reading));
  }

  /** Stores this column of the scanned batch at the given ids. */
  read(scanner: CsvScanner, ids: Batch): void {
    const { index: column, timeZone } = this.plan;
    let misfit: number | undefined;
    for (;;) {
      const { reading } = this;
      const { values, findings } = convertColumn(scanner, ids, { column, reading, timeZone });
      if (findings === Finding.Misfit) {
        if (this.stored !== undefined) misfit = Math.max(misfit ?? 0, scanner.notedRow);
        this.noteMisfit(scanner, scanner.notedRow);
        this.keepReadings(this.readings.slice(1));
        continue;
      }
      if (reading.type === STRING && misfit !== undefined && this.found(Finding.Value))
        this.latecomer = this.exampleAt(scanner, misfit);
      if (this.stored !== undefined && this.stored.reading !== reading) this.widen(this.stored.reading);
      if (findings & ~this.findings & (Finding.DoubtfulStyle | Finding.DoubtfulComma)) {
        this.doubt = this.exampleAt(scanner, scanner.notedRow);
      }
      this.findings |= findings;
      if (findings === 0 || this.isStale) return;
      const parsed = needsParsing(reading) ? this.parsed(scanner, values) : values;
      if (parsed === undefined) continue;
      this.store(ids, parsed);
      return;
    }
  }

  /** Ends a pass. With no cell that speaks for its type, a column is text. */
  finish(): void {
    const hasValue = this.found(Finding.Value) || (this.found(Finding.True) && this.found(Finding.False));
    if (hasValue || this.isStale || this.reading.isTypeChosen || this.reading.type === STRING) return;
    this.readings = this.readings.slice(-1);
    this.isStale = !this.isEmpty;
  }

  /** Decides the column's doubt. */
  settle(style: Style): void {
    if (style !== this.reading.style) {
      this.misfit = this.doubt;
      this.keepReadings(this.plan.readings.filter((reading) => reading.style === style || reading.type === STRING));
      this.isStale = true;
    }
  }

  /** For a String column, which then needs another pass. */
  takeBareNaAsNull(): void {
    this.readings = [{ ...this.reading, style: Style.BareNaIsNull }];
    this.isStale = true;
  }

  private keepReadings(readings: readonly Reading[]): void {
    if (readings.length === 0) throw this.misfitError();
    this.readings = readings;
  }

  private misfitError(): Error {
    const { line, text } = this.misfit as Example;
    const { name } = this.plan;
    const { type, style, patterns } = this.reading;
    const isTime = [LOCAL_DATE, LOCAL_TIME, INSTANT].includes(type) && style !== Style.Serial;
    const timeAdvice =
      type === INSTANT && /^-?[\d.]+$/.test(text) ? EPOCH_ADVICE : " The option formats takes a pattern for it.";
    const forms = style === Style.Patterned ? ` Its pattern is ${patterns?.[0]}.` : isTime ? timeAdvice : "";
    return new Doubt(
      advise`Its ${this.lineNoun} ${line} has ${describeValue(text)} in the column ${name}, whose type is ${type.name}.${forms}
        To leave out such rows, pass ${{ badRows: "skip" }}.`,
    );
  }

  private exampleAt(scanner: CsvScanner, row: number): Example {
    return { line: scanner.cellLine(row, this.plan.index), text: scanner.cellText(row, this.plan.index) };
  }

  private noteMisfit(scanner: CsvScanner, row: number): void {
    if (!this.reading.isTypeChosen) return;
    const example = this.exampleAt(scanner, row);
    if (example.line > (this.misfit?.line ?? 0)) this.misfit = example;
  }

  private store(ids: Batch, values: Vector): void {
    const { reading } = this;
    this.stored ??= { column: this.context.createColumn(reading.type), reading, size: 0 };
    this.stored.column.insert(ids, values);
    this.stored.size = ids.at(0) + ids.count;
  }

  /** Gives up the stored values, a batch at a time. */
  private drain(visit: (ids: Batch, values: Vector) => void): void {
    if (this.stored === undefined) return;
    const { column, size } = this.stored;
    this.stored = undefined;
    new IdRange(this.context.wasm, 0, size).forEachBatch((ids) => {
      visit(ids, column.read(ids, false));
      column.remove(ids);
      this.context.cycleMemory.clear();
    });
  }

  /** Brings the stored values to the present reading, if they are what it would have made of their cells. */
  private widen(old: Reading): void {
    const { reading } = this;
    const keepsValues =
      isNumeric(reading) &&
      (old.type === INT || (old.type === LONG && reading.type === DOUBLE && !this.found(Finding.HugeInteger))) &&
      (old.style === reading.style || !this.found(Finding.SureStyle | Finding.DoubtfulStyle));
    this.isStale ||= !keepsValues;
    this.drain((ids, values) => keepsValues && this.store(ids, values.cast(reading.type.storage)));
  }

  /** Undefined if the reading has been given up. */
  private parsed(scanner: CsvScanner, texts: Vector): Vector | undefined {
    const { values, misfits } = parseTexts(this.reading, texts);
    if (countSelected(misfits) === 0) return values;
    this.noteMisfit(scanner, firstRowOf(misfits));
    this.keepReadings(this.readings.slice(1));
    return undefined;
  }
}
