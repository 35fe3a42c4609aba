import { arrayOf, type DataType, findType } from "../engine/data-type.ts";
import { zipArrays } from "../wasm/array-rows.ts";
import { convert, derived, type Expression, isNumeric, widensTo } from "./expression.ts";
import type { Site } from "./site.ts";

const BOXES: ReadonlyMap<string, string> = new Map([
  ["Integer", "int"],
  ["Character", "char"],
]);

/** A type by its name in Java. A box such as `Double` is its primitive type, since every type has a null. */
export function typeOf(name: string, site: Site): DataType {
  if (name.endsWith("[]")) return arrayOf(typeOf(name.slice(0, -"[]".length), site));
  return findType(name) ?? findType(BOXES.get(name) ?? name.toLowerCase()) ?? site.fail(`Unknown type "${name}".`);
}

export function castOf(value: Expression, type: DataType, site: Site): Expression {
  const converts =
    value.withType !== undefined || widensTo(value.type, type) || (isNumeric(value.type) && isNumeric(type));
  return converts ? convert(value, type) : site.fail(`${value.type.name} cannot be cast to ${type.name}.`);
}

/** `new T[]{a, b}`. */
export function arrayLiteralOf(element: DataType, items: readonly Expression[], site: Site): Expression {
  const values = items.map((item) => castOf(item, element, site));
  return derived(arrayOf(element), values, (vectors, ids) => zipArrays(vectors, element.storage, ids));
}
