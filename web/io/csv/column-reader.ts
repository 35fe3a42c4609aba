import { DOUBLE, INSTANT, INT, LONG, STRING } from "../../engine/data-type.ts";
import { describeValue } from "../../engine/describe-value.ts";
import type { OperatorContext } from "../../engine/operator.ts";
import type { StoredColumn } from "../../engine/stored-column.ts";
import { zoneNumbersOf } from "../../engine/zone-numbers.ts";
import { zonedOf } from "../../formula/time/zones.ts";
import type { Batch } from "../../wasm/batch.ts";
import { CellType, type CsvScanner, Finding, type Style } from "../../wasm/csv-scanner.ts";
import { overDistinct } from "../../wasm/distinct.ts";
import { blend } from "../../wasm/mask.ts";
import { IdRange } from "../../wasm/rows.ts";
import { type Cell, nullCellOf, Storage } from "../../wasm/storage.ts";
import { Vector } from "../../wasm/vector.ts";
import { splitWall } from "../../wasm/wall-time.ts";
import { isNumeric, type Reading } from "./readings.ts";

export interface ColumnPlan {
  readonly index: number;
  readonly name: string;
  readonly readings: readonly Reading[];
  readonly timeZone: string | undefined;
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
  private readings: readonly Reading[];
  private findings = 0;
  /** Of the cells that ruled out a reading, the one that came latest in the file. It says most about the fault. */
  private misfit: Example | undefined;
  /** Made at the first cell that is not empty, since ids that a column lacks read as null. */
  private stored: { column: StoredColumn; reading: Reading; size: number } | undefined;

  constructor(
    private readonly context: OperatorContext,
    readonly plan: ColumnPlan,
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

  /** Stores this column of the scanned batch at the given ids. */
  read(scanner: CsvScanner, ids: Batch): void {
    for (;;) {
      const { reading } = this;
      const values = ids.sibling(reading.cellType === CellType.Text ? Storage.Code : reading.type.storage);
      const walls = reading.type === INSTANT && this.plan.timeZone ? ids.sibling(Storage.Int8) : undefined;
      const findings = scanner.convert(this.plan.index, reading, values, walls);
      if (findings === Finding.Misfit) {
        this.noteMisfit(scanner, scanner.notedRow);
        this.keepReadings(this.readings.slice(1));
        continue;
      }
      if (this.stored !== undefined && this.stored.reading !== reading) this.widen(this.stored.reading);
      if (findings & ~this.findings & (Finding.DoubtfulStyle | Finding.DoubtfulComma)) {
        this.doubt = this.exampleAt(scanner, scanner.notedRow);
      }
      this.findings |= findings;
      if (findings === 0 || this.isStale) return;
      if (walls !== undefined && findings & Finding.WallTime) this.store(ids, this.inZone(values, walls));
      else if (reading.cellType !== CellType.Text || reading.type === STRING) this.store(ids, values);
      else this.store(ids, this.parseTexts(scanner, values));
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

  private keepReadings(readings: readonly Reading[]): void {
    if (readings.length === 0) throw this.misfitError();
    this.readings = readings;
  }

  private misfitError(): Error {
    const { line, text } = this.misfit as Example;
    const place = `Its line ${line} has ${describeValue(text)} in the column ${this.plan.name}`;
    return new Error(`${place}, whose type is ${this.reading.type.name}.`);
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

  private inZone(values: Vector, walls: Vector): Vector {
    const { wasm } = values;
    const zone = zoneNumbersOf(wasm.pool).numberOf(this.plan.timeZone as string);
    const zones = Vector.filled(wasm, Storage.Int32, values.count, zone);
    return blend(walls, zonedOf(splitWall(values), zones).instants, values);
  }

  /** For a type that no kernel parses. */
  private parseTexts(scanner: CsvScanner, texts: Vector): Vector {
    const { type } = this.reading;
    const { wasm } = texts;
    const parse = (code: Cell): Cell => {
      const text = code === 0 ? "" : wasm.pool.text(code as number);
      try {
        return text === "" ? nullCellOf(type.storage) : type.encode(text, wasm.pool);
      } catch {
        this.noteMisfit(scanner, Array.from(texts.cells()).indexOf(code));
        throw this.misfitError();
      }
    };
    return overDistinct([texts], texts, ([distinct]) =>
      Vector.of(wasm, type.storage, Array.from((distinct as Vector).cells()).map(parse)),
    );
  }
}
