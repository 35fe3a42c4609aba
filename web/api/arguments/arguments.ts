// Scripts are not type-checked before they run, so the API checks what it is given.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import { isRecord } from "../../sources/script-data.ts";

/** Varargs, which also take one array. */
export type Varargs<Item> = readonly (Item | readonly Item[])[];

/** A list, which also takes one item. */
export type OneOrMany<Item> = Item | readonly Item[];

export function stringsOf(args: Varargs<string>, what: string): string[] {
  return args.flat().map((item: unknown) => {
    if (typeof item === "string") return item;
    throw new TypeError(`Expected ${what} as a string, but got ${describeValue(item)}.`);
  });
}

export function namesOf(args: Varargs<string>): string[] {
  return stringsOf(args, "a column name").map((name) => name.trim());
}

/** Key columns, listed or under `by`. */
export type Keys = Varargs<string> | readonly [options: { readonly by?: OneOrMany<string> | null }];

export function keysOf(args: Keys): string[] {
  const [first] = args;
  if (args.length !== 1 || !isRecord(first)) return namesOf(args as Varargs<string>);
  return namesOf([optionsOf(first as { by?: OneOrMany<string> | null }, ["by"]).by ?? []]);
}

export function nameOf(name: string): string {
  return namesOf([[name]]).join();
}

export function countOf(value: number | bigint, what: string): number {
  const count: unknown = typeof value === "bigint" ? Number(value) : value;
  if (typeof count === "number" && Number.isInteger(count) && count >= 0) return count;
  throw new RangeError(`${what} must be a whole number, 0 or more, but is ${describeValue(value)}.`);
}

/** Refuses anything but an object whose keys are all known, so that a misspelt option is never ignored. */
export function optionsOf<Options extends object>(
  options: Options | undefined,
  known: readonly (keyof Options & string)[],
): Partial<Options> {
  if (options === undefined) return {};
  if (!isRecord(options))
    throw new TypeError(`Expected an object of options (${known.join(", ")}), but got ${describeValue(options)}.`);
  const unknown = Object.keys(options).find((key) => !(known as readonly string[]).includes(key));
  if (unknown === undefined) return options;
  throw new TypeError(
    `Unknown option "${unknown}".${suggestion(unknown, known) || ` The options are ${known.join(", ")}.`}`,
  );
}

export function integerOf(value: number | bigint, what: string): number {
  const integer: unknown = typeof value === "bigint" ? Number(value) : value;
  if (typeof integer === "number" && Number.isInteger(integer)) return integer;
  throw new RangeError(`${what} must be a whole number, but is ${describeValue(value)}.`);
}

export function fractionOf(value: number, what: string): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw new RangeError(`${what} must be a number from 0 to 1, but is ${describeValue(value)}.`);
}

/** Splits off a Boolean that may stand before other arguments. */
export function leadingFlag<Item>(args: readonly (boolean | Item)[], fallback: boolean): readonly [boolean, Item[]] {
  const [first, ...others] = args;
  return typeof first === "boolean" ? [first, others as Item[]] : [fallback, args as Item[]];
}

/** The lists of a join, in which one string may hold several items with commas between. */
export function commaListOf(list: OneOrMany<string> | null | undefined, what: string): string[] {
  const items = stringsOf([list ?? []], what).flatMap((text) => text.split(","));
  return items.map((item) => item.trim()).filter((item) => item !== "");
}

/** `taker` is what the function was given to. */
export function functionOf<Callback>(value: Callback, taker: string): Callback {
  if (typeof value === "function") return value;
  throw new TypeError(`${taker} takes a function, but got ${describeValue(value)}.`);
}
