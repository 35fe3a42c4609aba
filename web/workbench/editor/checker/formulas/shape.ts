import type { DataType } from "../../../../engine/types/data-type.ts";

/** All the columns of a table, in order. The type is null where only a run can tell. */
export type Shape = ReadonlyMap<string, DataType | null>;

/** What a formula may name besides columns and the library. Nothing is known of the values. */
export interface ScriptNames {
  /** Each name, and whether it is known to be a function's. */
  readonly listed: ReadonlyMap<string, boolean>;
  /** Whether the script gives formulas names that cannot be listed. */
  readonly isOpen: boolean;
}

export function mayBeVariable(name: string, { listed, isOpen }: ScriptNames): boolean {
  return isOpen || listed.has(name);
}

/** Whether the name means something of an unknown type. `X_` is the whole column `X`. */
export function isUncertain(name: string, shape: Shape, names: ScriptNames): boolean {
  const column = [name, name.replace(/_$/, "")].find((candidate) => shape.has(candidate));
  return column === undefined ? mayBeVariable(name, names) : shape.get(column) === null;
}
