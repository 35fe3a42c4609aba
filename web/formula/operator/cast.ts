import { arrayOf, type DataType, findType, OBJECT, TIME_TYPES } from "../../engine/types/data-type.ts";
import { fromScript } from "../calls/user-function.ts";
import { looseArray } from "../evaluation/list-expression.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { convert, type Expression, isNumeric, widensTo } from "../expression.ts";
import type { Site } from "../site.ts";

const BOXES: ReadonlyMap<string, string> = new Map([
  ["Integer", "int"],
  ["Character", "char"],
]);

/** A type by its name in Java. A box such as `Double` is its primitive type, since every type has a null. */
export function typeOf(name: string, site: Site): DataType {
  if (name.endsWith("[]")) return arrayOf(typeOf(name.slice(0, -"[]".length), site));
  const type = TIME_TYPES.find((time) => time.name === name) ?? findType(name);
  return type ?? findType(BOXES.get(name) ?? name.toLowerCase()) ?? site.fail(`Unknown type "${name}".`);
}

export function castOf(value: Expression, type: DataType, site: Site): Expression {
  const from = value.type;
  if (value.withType !== undefined || widensTo(from, type) || (isNumeric(from) && isNumeric(type))) {
    return convert(value, type);
  }
  if (type === OBJECT) return perDistinct(OBJECT, [value], (held) => held, site);
  if (from === OBJECT) return fromScript(type, (target, adapt) => perDistinct(target, [value], adapt, site));
  return site.fail(`${from.name} cannot be cast to ${type.name}.`);
}

/** `new T[]{a, b}`. */
export function arrayLiteralOf(element: DataType, items: readonly Expression[], site: Site): Expression {
  if (items.length === 0) return site.constant(arrayOf(element), []);
  return looseArray(
    element,
    items.map((item) => castOf(item, element, site)),
  );
}
