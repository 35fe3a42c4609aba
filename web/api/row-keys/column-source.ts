import { type Column, columnNamed } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { MOST_ROWS } from "../../engine/errors/limits.ts";
import { decodeCell, publicNameOf } from "../../engine/types/data-type.ts";
import { hasPositionsAsKeys } from "../../operators/row-keys/flatten.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import { integerOf, nameOf } from "../arguments/arguments.ts";
import { declareReferent } from "../scopes/referents.ts";
import { holdingOf, nodeOf, readableNodeOf } from "../table/table-handle.ts";

/** Reads one column as it is at each call, by row key. */
export class ColumnSource {
  readonly #table: object;
  readonly #name: string;
  readonly #column: Column;

  /** @internal */
  constructor(table: object, name: string) {
    this.#table = table;
    this.#name = nameOf(name);
    this.#column = columnNamed(visibleColumns(readableNodeOf(table).columns), this.#name);
    declareReferent(this, [holdingOf(table)]);
  }

  /**
   * The value, or null if it is null or no row has this key.
   * @example trades.getColumnSource("Sym").get(1); // "BOLT"
   */
  get(key: number | bigint): unknown {
    const { engine } = nodeOf(this.#table);
    const { wasm } = engine;
    return engine.call(() => {
      const node = readableNodeOf(this.#table);
      const wanted = integerOf(key, "A row key");
      if (wanted < 0 || wanted > MOST_ROWS) return null;
      return wasm.scratch.scoped(() => {
        const given = Batch.range(wasm, wanted, 1);
        const ids = hasPositionsAsKeys(node) ? node.rows.idsAt(given) : given;
        if (ids.at(0) < 0 || node.rows.contains(ids).at(0) === 0) return null;
        return decodeCell(this.#column.type, this.#column.read(ids, false).at(0), wasm.pool);
      });
    });
  }

  /** `get` for a Boolean column. */
  getBoolean(key: number | bigint): boolean | null {
    this.#checkType("boolean");
    return this.get(key) as boolean | null;
  }

  /** `get` for a byte column, with `NULL_BYTE` for null. */
  getByte(key: number | bigint): number {
    return this.#primitive("byte", key) as number;
  }

  /** `get` for a char column, with `NULL_CHAR` for null. */
  getChar(key: number | bigint): string | number {
    return this.#primitive("char", key) as string | number;
  }

  /** `get` for a short column, with `NULL_SHORT` for null. */
  getShort(key: number | bigint): number {
    return this.#primitive("short", key) as number;
  }

  /**
   * `get` for an int column, with `NULL_INT` for null.
   * @example trades.getColumnSource("Size").getInt(0); // 25
   */
  getInt(key: number | bigint): number {
    return this.#primitive("int", key) as number;
  }

  /** `get` for a long column, with `NULL_LONG` for null. */
  getLong(key: number | bigint): number | bigint {
    return this.#primitive("long", key) as number | bigint;
  }

  /** `get` for a float column, with `NULL_FLOAT` for null. */
  getFloat(key: number | bigint): number {
    return this.#primitive("float", key) as number;
  }

  /** `get` for a double column, with `NULL_DOUBLE` for null. */
  getDouble(key: number | bigint): number {
    return this.#primitive("double", key) as number;
  }

  #primitive(type: string, key: number | bigint): unknown {
    this.#checkType(type);
    return this.get(key) ?? nullCellOf(this.#column.type.storage);
  }

  #checkType(wanted: string): void {
    const type = publicNameOf(this.#column.type);
    if (type !== wanted) throw new TypeError(`The column "${this.#name}" is ${type}, not ${wanted}. get reads any.`);
  }
}
