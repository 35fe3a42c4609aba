import type { DataType } from "../../../engine/types/data-type.ts";
import type { ParsedFilter } from "../../../operators/conditions/filter-spec.ts";
import type { ColumnarOptions } from "../../columnar/options.ts";

/** The option `filter`, as it was when the script made its call. */
export interface RowFilter {
  readonly conditions: readonly ParsedFilter[];
  /** The words of the conditions, among which are the names of their columns. */
  readonly words: ReadonlySet<string>;
  /** For a list of files: the types that those columns have in the table of them all. */
  readonly listTypes?: ReadonlyMap<string, DataType>;
  /** Runs code with the variables and the line of that call. */
  asCalled<Result>(body: () => Result): Result;
}

export interface ParquetRequest extends ColumnarOptions {
  readonly filter?: RowFilter | undefined;
}
