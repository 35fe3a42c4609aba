import type { Engine } from "../../engine/engine.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { type DataType, INTEGER_TYPES, OBJECT } from "../../engine/types/data-type.ts";
import { type InputOperator, inputTable } from "../../sources/input-table.ts";
import { dataFromColumns } from "../../sources/script-data.ts";
import { namesOf, type OneOrMany } from "../arguments/arguments.ts";
import { Table } from "../table/table.ts";
import { type ColumnTypes, colDef, emptyDataOf } from "../table/table-definition.ts";

export type TableWriterArguments =
  readonly [columns: ColumnTypes] | readonly [names: OneOrMany<string>, types: OneOrMany<string>];

function columnTypesOf([first, second]: TableWriterArguments): ColumnTypes {
  if (second === undefined) return first as ColumnTypes;
  const names = namesOf([first as OneOrMany<string>]);
  const types = [second].flat();
  if (names.length === types.length) return names.map((name, index) => colDef(name, types[index] as string));
  throw new Error(`Each column needs one type, but there are ${names.length} names and ${types.length} types.`);
}

function truncated(value: unknown, type: DataType): unknown {
  return typeof value === "number" && INTEGER_TYPES.includes(type) ? Math.trunc(value) : value;
}

/** Writes an append-only table a row at a time. A row shows in the next cycle. */
export class DynamicTableWriter {
  readonly #node: TableNode<InputOperator>;
  readonly #table: Table;

  /** @internal */
  constructor(engine: Engine, ...args: TableWriterArguments) {
    this.#node = engine.call(() => inputTable(engine, emptyDataOf(engine, columnTypesOf(args)), []));
    this.#table = new Table(this.#node);
  }

  /**
   * The table that the rows go to.
   * @example const events = writer.getTable();
   */
  getTable(): Table {
    return this.#table;
  }

  /**
   * Appends a row, given one value for each column.
   * @example writer.logRow("ACME", 100);
   */
  logRow(...values: unknown[]): void {
    this.#write(values, (value) => value);
  }

  /**
   * Like `logRow`, but drops the fraction of a number that goes into an integer column.
   * @example writer.logRowPermissive("ACME", 100.75);
   */
  logRowPermissive(...values: unknown[]): void {
    this.#write(values, truncated);
  }

  #write(args: readonly unknown[], convert: (value: unknown, type: DataType) => unknown): void {
    const node = this.#node;
    node.prepareToRead();
    const columns = Array.from(node.columns, ([name, { type }]) => ({ name, type }));
    const takesArray =
      columns.length === 1 && columns.every(({ type }) => type.element !== undefined || type === OBJECT);
    const values = args.length === 1 && Array.isArray(args[0]) && !takesArray ? args[0] : args;
    if (values.length !== columns.length) {
      throw new Error(
        `A row needs a value for each of ${[...node.columns.keys()].join(", ")}, but has ${values.length}.`,
      );
    }
    const row = columns.map((column, index) => ({ ...column, values: [convert(values[index], column.type)] }));
    node.operator.add(dataFromColumns(node.engine.wasm, row));
  }
}
