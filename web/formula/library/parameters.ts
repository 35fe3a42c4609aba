// What a parameter of a built-in function can be, besides one fixed type.

import {
  arrayOf,
  BOOLEAN,
  CHAR,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  INTEGER_TYPES,
  LONG,
  NUMERIC_TYPES,
  OBJECT,
} from "../../engine/types/data-type.ts";

/** The arguments that one variable stands for in a call are all widened to one type. */
export interface TypeVariable {
  readonly name: string;
  /** The type that such arguments are given, or undefined if they do not fit. */
  readonly admit: (type: DataType) => DataType | undefined;
  /** The type when no argument has one of its own. */
  readonly fallback: DataType;
  /** Set if each argument keeps a type of its own instead. */
  readonly isIndependent?: boolean;
}

export interface ListParameter {
  readonly name: string;
  readonly listed: DataType | TypeVariable;
  readonly takesLoose: boolean;
}

export interface RepeatedParameter {
  readonly name: string;
  readonly repeated: SingleParameter;
}

/** A fixed array type also takes a vector of the same element, and the other way round. */
export type SingleParameter = DataType | TypeVariable | ListParameter;
export type Parameter = SingleParameter | RepeatedParameter;

export function fixedTypeOf(param: Parameter): DataType {
  if ("repeated" in param) return fixedTypeOf(param.repeated);
  if ("listed" in param) return arrayOf(fixedTypeOf(param.listed));
  return "admit" in param ? param.fallback : param;
}

export function typeVariable(name: string, fallback: DataType, accepts: (type: DataType) => boolean): TypeVariable {
  return { name, fallback, admit: (type: DataType): DataType | undefined => (accepts(type) ? type : undefined) };
}

/** A char counts as an int. */
function numericVariable(name: string, fallback: DataType, types: readonly DataType[]): TypeVariable {
  const { admit } = typeVariable(name, fallback, (type) => types.includes(type));
  return { name, fallback, admit: (type: DataType): DataType | undefined => admit(type === CHAR ? INT : type) };
}

export function independent(variable: TypeVariable): TypeVariable {
  return { ...variable, isIndependent: true };
}

/** Any type, but the same throughout the call. */
export const T: TypeVariable = typeVariable("T", OBJECT, () => true);
export const ANY: TypeVariable = independent({ ...T, name: "any" });
export const ORDERED: TypeVariable = typeVariable("ordered", OBJECT, (type) => !type.isUnordered);
export const NUMBER: TypeVariable = numericVariable("number", DOUBLE, NUMERIC_TYPES);
export const INTEGER: TypeVariable = numericVariable("integer", LONG, INTEGER_TYPES);

/** An integer counts as a double. */
export const FLOATING: TypeVariable = {
  name: "floating",
  fallback: DOUBLE,
  admit: (type: DataType): DataType | undefined => (type === FLOAT ? FLOAT : NUMBER.admit(type) && DOUBLE),
};

export const PRIMITIVE: TypeVariable = typeVariable(
  "primitive",
  DOUBLE,
  (type) => type === BOOLEAN || NUMERIC_TYPES.includes(type),
);

/** An array or a vector. Its elements are widened if they must be; otherwise it reaches the plan as it is. */
export function listOf(element: DataType | TypeVariable): ListParameter {
  return { name: `${element.name}[]`, listed: element, takesLoose: false };
}

/** As the last parameter: an array, a vector, or one or more loose arguments, which reach the plan as one array. */
export function valuesOf(element: DataType | TypeVariable): ListParameter {
  return { name: `${element.name}...`, listed: element, takesLoose: true };
}

/** As the last parameter: any number of arguments, which reach the plan as a JavaScript array of expressions. */
export function repeated(each: SingleParameter): RepeatedParameter {
  return { name: `${each.name}, ...`, repeated: each };
}
