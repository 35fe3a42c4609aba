// What a stored table is, apart from its rows, and which changes to that are allowed.

import type { Columns } from "../../engine/columns/column.ts";
import { type DataType, findType, OBJECT, publicNameOf } from "../../engine/types/data-type.ts";
import type { RowLimits } from "../../operators/parts/kept-rows.ts";

export type Types = ReadonlyMap<string, DataType>;

export interface Shape {
  readonly maker: "storedTable" | "recordTable";
  readonly types: Types;
  readonly keys: readonly string[];
  readonly limits: RowLimits;
}

/** Undefined for a type whose values mean nothing outside their runtime. */
export function storableType(name: string): DataType | undefined {
  const type = findType(name);
  return (type?.innermost ?? type) === OBJECT ? undefined : type;
}

export function typesOf(columns: Columns): Types {
  if (columns.size === 0) throw new TypeError("A stored table needs at least one column.");
  const entries = Array.from(columns, ([name, { type }]) => {
    const storable = storableType(type.name);
    if (storable !== undefined) return [name, storable] as const;
    throw new TypeError(
      `The column "${name}" is ${publicNameOf(type)}, which cannot be stored. Make it a String, or leave it out.`,
    );
  });
  return new Map(entries);
}

function keysText(keys: readonly string[]): string {
  return keys.length === 0 ? "no keyCols" : `the keyCols ${keys.join(", ")}`;
}

/** Follows "The stored table x". A run that is under way may lack a column that another has added since. */
export function conflictOf(stored: Shape, wanted: Shape, mayLackColumns: boolean): string | undefined {
  if (stored.maker !== wanted.maker) return `was made by ${stored.maker}, and so cannot be opened by ${wanted.maker}`;
  for (const [name, type] of stored.types) {
    const other = wanted.types.get(name);
    if (other === undefined && !mayLackColumns)
      return `has the column "${name}" (${type.name}), which the script leaves out`;
    if (other !== undefined && other !== type)
      return `has the column "${name}" as ${type.name}, but the script asks for ${other.name}`;
  }
  const hasSameKeys = stored.keys.toSorted().join() === wanted.keys.toSorted().join();
  return hasSameKeys ? undefined : `has ${keysText(stored.keys)}, but the script asks for ${keysText(wanted.keys)}`;
}
