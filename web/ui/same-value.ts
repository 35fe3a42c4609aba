import { isProps } from "./element.ts";

/** A value of another language, which has its own rules of equality. */
export abstract class ComparedValue {
  abstract equals(other: unknown): boolean;
}

function isTime(value: unknown): boolean {
  return value instanceof Date || Object.prototype.toString.call(value).startsWith("[object Temporal.");
}

/** Whether two values are equal, looking `depth` levels into arrays and plain objects. Times compare by value. */
export function isSameValue(a: unknown, b: unknown, depth: number): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof ComparedValue) return a.equals(b);
  if (isTime(a) && isTime(b)) return JSON.stringify(a) === JSON.stringify(b);
  if (depth === 0) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSameValue(item, b[index], depth - 1));
  }
  if (!isProps(a) || !isProps(b)) return false;
  const names = Object.keys(a);
  return (
    names.length === Object.keys(b).length &&
    names.every((name) => name in b && isSameValue(a[name], b[name], depth - 1))
  );
}
