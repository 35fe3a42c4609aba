// Short ways to write the library's entries.

import { arrayOf, type DataType } from "../../engine/types/data-type.ts";
import type { Lists } from "../../wasm/math/lists.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { elementType, overLists } from "../evaluation/list-expression.ts";
import type { Expression } from "../expression.ts";
import { type LibraryFunction, type Overload, overload } from "./definition.ts";
import { PRIMITIVE, T, type TypeVariable, valuesOf } from "./parameters.ts";

export function entry(name: string, doc: string, ...overloads: (Overload | readonly Overload[])[]): LibraryFunction {
  return { name, doc, overloads: overloads.flat() };
}

/** A function of primitives, and its twin for other types too, whose name ends in `Obj`. */
export function withTwin(
  name: string,
  doc: string,
  overloadOf: (element: TypeVariable) => Overload,
  primitive: TypeVariable = PRIMITIVE,
  other: TypeVariable = T,
): LibraryFunction[] {
  return [
    entry(name, `${doc} For other types, \`${name}Obj\`.`, overloadOf(primitive)),
    entry(`${name}Obj`, `As \`${name}\`.`, overloadOf(other)),
  ];
}

/** The type of a function's result, given its list. */
export type ResultType = (list: Expression) => DataType;

export function fixed(type: DataType): ResultType {
  return () => type;
}

export function sameArray(list: Expression): DataType {
  return arrayOf(elementType(list));
}

/** The overload of a function whose one parameter is an array, a vector or loose arguments. */
export function ofValues(
  element: DataType | TypeVariable,
  resultType: ResultType,
  compute: (lists: Lists) => Vector,
): Overload {
  return overload([valuesOf(element)], ([list], site) =>
    overLists(resultType(list), [list], [], site, ([lists]) => compute(lists)),
  );
}
