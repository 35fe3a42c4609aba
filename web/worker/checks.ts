// Tests of the shape of a value that came out of the sandbox.

export type Check<T> = (value: unknown) => value is T;

/** One check for each field, so that a field added to the protocol does not compile until it is checked. */
type FieldChecks<T> = { readonly [Field in keyof T]-?: Check<T[Field]> };

export function isInteger(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

export function isCount(value: unknown): value is number {
  return isInteger(value) && value >= 0;
}

export function isColor(value: unknown): value is number {
  return isCount(value) && value <= 0xffffff;
}

export function isBoolean(value: unknown): value is boolean {
  return typeof value === "boolean";
}

export function text(limit: number): Check<string> {
  return (value): value is string => typeof value === "string" && value.length <= limit;
}

export function oneOf<T extends string>(...choices: T[]): Check<T> {
  return (value): value is T => choices.some((choice) => choice === value);
}

export function nullable<T>(check: Check<T>): Check<T | null> {
  return (value): value is T | null => value === null || check(value);
}

export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value): value is T | undefined => value === undefined || check(value);
}

export function list<T>(check: Check<T>, limit: number): Check<readonly T[]> {
  // `every` alone would pass over the holes of a sparse array.
  return (value): value is T[] => Array.isArray(value) && value.length <= limit && Array.from(value).every(check);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function record<T>(fields: FieldChecks<T>): Check<T> {
  const checks: [string, Check<unknown>][] = Object.entries(fields);
  return (value): value is T => isObject(value) && checks.every(([field, check]) => check(value[field]));
}
