// Types are compared by identity, so each runtime has to find its own object for a type that another names.

import { arrayOf, type DataType, findType, TIME_TYPES, vectorOf } from "../../engine/types/data-type.ts";
import { PATTERN_KINDS } from "../../formula/format/patterns.ts";
import { COLOR } from "../../formula/format/style.ts";
import type { TypeDescription } from "./delta.ts";

/** These include the types of columns that no script can declare. */
const OTHER_TYPES: readonly DataType[] = [...TIME_TYPES, COLOR, ...PATTERN_KINDS.map(({ type }) => type)];

function typeCalled(name: string): DataType | undefined {
  return findType(name) ?? OTHER_TYPES.find((type) => type.name === name);
}

export function describeType({ name, element, isVector = false }: DataType): TypeDescription {
  if (element !== undefined) return { element: describeType(element), isVector };
  if (typeCalled(name) === undefined) throw new TypeError(`a ${name} in a cell cannot be copied to another thread.`);
  return name;
}

export function describedType(description: TypeDescription): DataType {
  if (typeof description === "string") return typeCalled(description) as DataType;
  return (description.isVector ? vectorOf : arrayOf)(describedType(description.element));
}
