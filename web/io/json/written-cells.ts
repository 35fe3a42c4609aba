// A column whose type is named may have strings as people write them, such as "12.5%" or "25/03/2024". The kernels of
// CSV read those, and whatever they leave goes the usual way.

import { type DataType, LOCAL_DATE } from "../../engine/types/data-type.ts";
import { type CsvScanner, Finding, Style } from "../../wasm/csv/csv-scanner.ts";
import type { JsonScanner } from "../../wasm/json/json-scanner.ts";
import { either } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { type Converted, convertColumn, noRows } from "../csv/conversion.ts";
import { styleDoubt } from "../csv/doubts.ts";
import { isNumeric, type Reading } from "../csv/readings.ts";
import { CellReader } from "./cells.ts";
import type { JsonColumn } from "./columns.ts";
import type { JsonOptions } from "./options.ts";

type Attempt = Converted & { readonly misfits: Vector };

export class WrittenCellReader extends CellReader {
  /** Several for as long as no date has shown its order. */
  private readings: readonly Reading[];
  private findings = 0;

  constructor(
    scanner: JsonScanner,
    private readonly cells: CsvScanner,
    { name, type, readings }: JsonColumn,
    private readonly options: JsonOptions,
  ) {
    super(scanner, name, type, options.epochUnit);
    // JSON's decimal mark is a point.
    this.readings = readings.filter((reading, index) => index === 0 || reading.style === Style.MonthFirst);
  }

  get hasLateYears(): boolean {
    return (this.findings & Finding.LateYear) !== 0;
  }

  override read(spans: Vector, type: DataType = this.type): Vector {
    if (type.element !== undefined) return super.read(spans, type);
    const [first] = this.readings as [Reading];
    const unlent = this.scanner.lendAsCells(spans, this.cells, type === LOCAL_DATE || first.style >= Style.Patterned);
    const { values, misfits } = this.convert(spans);
    const isLeft = either(unlent, misfits);
    super.read(spans.filter(isLeft), type).spreadInto(values, isLeft);
    return values;
  }

  private convert(spans: Vector): Attempt {
    const { cells, readings } = this;
    const attempt = (reading: Reading): Attempt => {
      const misfits = noRows(spans);
      return {
        ...convertColumn(cells, spans, { column: 0, reading, timeZone: this.options.timeZone, misfits }),
        misfits,
      };
    };
    for (const reading of readings.slice(0, readings.length > 1 ? undefined : 0)) {
      if ((attempt(reading).findings & Finding.SureStyle) === 0) continue;
      this.readings = [reading];
      break;
    }
    const [reading] = this.readings as [Reading];
    const converted = attempt(reading);
    this.findings |= converted.findings;
    const isOpen = !reading.isStyleChosen && (this.findings & Finding.SureStyle) === 0;
    if (isOpen && converted.findings & (isNumeric(reading) ? Finding.DoubtfulComma : Finding.DoubtfulStyle)) {
      const row = cells.notedRow;
      throw styleDoubt(
        this.name,
        isNumeric(reading),
        cells.cellText(row, 0).trim(),
        `line ${this.scanner.lineOf(spans.at(row) as bigint)}`,
      );
    }
    return converted;
  }
}
