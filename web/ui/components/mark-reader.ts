// Works out the bars, heat and sparklines of a viewport's cells, and reads no others.

import type { Table } from "../../api/table/table.ts";
import { readableNodeOf } from "../../api/table/table-handle.ts";
import { type Column, columnNamed } from "../../engine/columns/column.ts";
import { readValues } from "../../engine/columns/read-values.ts";
import { type DataType, decodeCell } from "../../engine/types/data-type.ts";
import { type ColumnMarks, MARK_LIMITS, type MarkLook } from "../../models/grid/cell-marks.ts";
import { NUMBER_TYPES } from "../../models/query/quick-filter.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import type { Cell, PoolCode } from "../../wasm/vector/storage.ts";
import { ColumnExtremes } from "./column-extremes.ts";
import type { Rule } from "./table-format.ts";
import {
  type Bound,
  barLookOf,
  heatLookOf,
  lineLookOf,
  type Mark,
  type TableDatabar,
  type TableHeatmap,
  type TableSparkline,
} from "./table-marks.ts";
import { isNumberVector, typeIn, USUAL_POINTS } from "./table-props.ts";

type Numbers = readonly (number | null)[];

/** The rows of a viewport, in a table that has the hidden columns too. */
interface Cells {
  readonly table: Table;
  readonly ids: Rows;
}

interface Marking {
  readonly look: MarkLook;
  read(cells: Cells): (Numbers | null)[];
}

const FIELDS = ["backgroundColor", "color", "mode"] as const;

const finite = (value: unknown): number | null =>
  value !== null && Number.isFinite(Number(value)) ? Number(value) : null;

/** Finer than a pixel, and short in a message. */
const shareOf = (share: number): number => Math.round(Math.max(0, Math.min(share || 0, 1)) * 1000) / 1000;

function columnIn({ table }: Cells, name: string): Column {
  return columnNamed(readableNodeOf(table).columns, name);
}

function numbersIn(cells: Cells, name: string): Numbers {
  return readValues(columnIn(cells, name), cells.ids, false).map(finite);
}

/** Only the last elements of each vector are decoded. */
function endsIn(cells: Cells, name: string, count: number): Numbers[] {
  const [column, { pool }] = [columnIn(cells, name), cells.ids.wasm];
  const element = column.type.element as DataType;
  const ends: Numbers[] = [];
  cells.ids.forEachBatch((batch) => {
    for (const code of column.read(batch, false).cells()) {
      const items: ArrayLike<Cell> = code === 0 ? [] : pool.cells(code as PoolCode, element.storage);
      const last: Cell[] = Array.prototype.slice.call(items, -count);
      ends.push(last.map((item) => finite(decodeCell(element, item, pool))));
    }
  });
  return ends;
}

/** Where a value lies across a cell, from 0 to 1. */
function scaleOf(axis: TableDatabar["axis"], low: number, high: number): (value: number) => number {
  const reach = Math.max(Math.abs(low), Math.abs(high));
  if (axis === "middle") return (value) => shareOf(0.5 + (value / reach / 2 || 0));
  if (axis === "directional") return (value) => shareOf(Math.abs(value) / reach);
  return (value) => (high > low ? shareOf((value - low) / (high - low)) : 0);
}

export class MarkReader {
  readonly #source: Table;
  readonly #extremes: ColumnExtremes;
  /** For each column and field, the rules that set it, in order. Those that set a plain colour have no marking. */
  readonly #contests: { column: string; rivals: { flag: string | undefined; marking: Marking | undefined }[] }[] = [];

  /** The extremes are those of `source`, and their tables are made in the open scope. */
  constructor(source: Table, rules: readonly Rule[]) {
    this.#source = source;
    this.#extremes = new ColumnExtremes(source);
    for (const field of FIELDS) {
      const marked = rules.flatMap((rule) => (typeof rule[field] === "object" ? (rule.names ?? []) : []));
      for (const column of new Set(marked)) {
        const rivals = rules
          .filter((rule) => rule[field] !== undefined && (rule.names?.includes(column) ?? true))
          .map(({ flag, [field]: mark }) => ({
            flag,
            marking: typeof mark === "object" ? this.#markingOf(mark, column, field) : undefined,
          }));
        this.#contests.push({ column, rivals });
      }
    }
  }

  get isEmpty(): boolean {
    return this.#contests.length === 0;
  }

  get version(): number {
    return this.#extremes.version;
  }

  read(cells: Cells, shown: readonly string[]): ColumnMarks[] {
    const contests = this.#contests.filter(({ column }) => shown.includes(column));
    const marks = contests.flatMap(({ column, rivals }) => {
      const flags = rivals.map(({ flag }) => (flag === undefined ? null : numbersIn(cells, flag)));
      const winnerAt = (row: number): number => flags.findLastIndex((flag) => flag === null || flag[row] === 1);
      return rivals.flatMap(({ marking }, at): ColumnMarks[] => {
        const rows = marking?.read(cells).map((numbers, row) => (winnerAt(row) === at ? numbers : null)) ?? [];
        return marking === undefined ? [] : [{ column, look: marking.look, rows }];
      });
    });
    return marks.slice(0, MARK_LIMITS.looks);
  }

  #markingOf(mark: Mark, column: string, field: (typeof FIELDS)[number]): Marking {
    if (mark.mark === "databar") return this.#bars(mark, mark.valueColumn ?? column);
    if (mark.mark === "sparkline") return this.#lines(mark, mark.valueColumn ?? column);
    return { look: heatLookOf(mark, field === "color" ? "text" : "background"), read: this.#heat(mark, column) };
  }

  #checked(name: string, owner: string): string {
    const type = typeIn(this.#source, name);
    if (NUMBER_TYPES.has(type)) return name;
    throw new TypeError(`${owner} needs numbers, but "${name}" is ${type}.`);
  }

  #bars(bar: TableDatabar, column: string): Marking {
    type Reader = (cells: Cells) => (row: number) => number | null;
    const readerOf = (bound: Bound): Reader => {
      if (typeof bound === "number") return () => () => bound;
      this.#checked(bound, "A data bar");
      return (cells) => {
        const numbers = numbersIn(cells, bound);
        return (row) => numbers[row] ?? null;
      };
    };
    // A range that is not given takes in 0, so that a bar's length is in proportion to its value.
    const extremeOf = (end: "Min" | "Max"): Reader => {
      const read = this.#extremes.watch(column, end);
      return () => {
        const extreme = Math[end === "Min" ? "min" : "max"](read() ?? 0, 0);
        return () => extreme;
      };
    };
    const readers = [
      readerOf(column),
      bar.min === undefined ? extremeOf("Min") : readerOf(bar.min),
      bar.max === undefined ? extremeOf("Max") : readerOf(bar.max),
      ...[bar.markers ?? []].flat().map(({ value }) => readerOf(value)),
    ];
    const read = (cells: Cells): Numbers[] => {
      const columns = readers.map((reader) => reader(cells));
      return Array.from({ length: cells.ids.size }, (_, row) => {
        const [value = null, low = null, high = null, ...markers] = columns.map((each) => each(row));
        if (value === null || low === null || high === null) return [];
        const scale = scaleOf(bar.axis, low, high);
        return [
          scale(0),
          scale(value),
          Math.sign(value),
          ...markers.map((each) => (each === null ? null : scale(each))),
        ];
      });
    };
    return { look: barLookOf(bar), read };
  }

  #heat({ min, max, mid }: TableHeatmap, column: string): Marking["read"] {
    const endOf = (bound: Bound, end: "Min" | "Max"): (() => number | null) =>
      typeof bound === "number" ? () => bound : this.#extremes.watch(this.#checked(bound, "A heat map"), end);
    this.#checked(column, "A heat map");
    const [readLow, readHigh] = [endOf(min ?? column, "Min"), endOf(max ?? column, "Max")];
    return (cells) => {
      const [low, high] = [readLow(), readHigh()];
      return numbersIn(cells, column).map((value) => {
        if (value === null || low === null || high === null) return null;
        const middle = mid ?? low / 2 + high / 2;
        const reach = Math.max(Math.abs(low - middle), Math.abs(high - middle));
        return [shareOf(0.5 + ((value - middle) / reach / 2 || 0))];
      });
    };
  }

  #lines(line: TableSparkline, column: string): Marking {
    const type = typeIn(this.#source, column);
    if (!isNumberVector(type))
      throw new TypeError(`A sparkline needs vectors of numbers, as groupBy makes, but "${column}" is ${type}.`);
    return { look: lineLookOf(line), read: (cells) => endsIn(cells, column, line.points ?? USUAL_POINTS) };
  }
}
