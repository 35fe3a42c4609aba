import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { Cell, Storage } from "../../wasm/vector/storage.ts";

export interface DataType {
  readonly name: string;
  /** For a type that only formulas know by its name: what `columns` and `meta` call it. See `publicNameOf`. */
  readonly publicName?: string;
  readonly storage: Storage;
  /** Set if its values are equal or not, but neither less nor greater. */
  readonly isUnordered?: true;
  /** The type of an array's elements. */
  readonly element?: DataType;
  /** For an array: the type of the values at its bottom, and how many arrays lie around them. */
  readonly innermost?: DataType;
  readonly dimensions?: number;
  /** Set for an array that comes from a group or a column. Past its ends it has nulls, where another throws. */
  readonly isVector?: boolean;
  /** Writes a whole value, for an array that does not show as a list. */
  readonly textOf?: (value: unknown) => string;
  /** The cell for a value that is not null. Throws if the value is not of this type. */
  encode(value: unknown, pool: ValuePool): Cell;
  /** The value of a cell that is not null. */
  decode(cell: Cell, pool: ValuePool): unknown;
}
