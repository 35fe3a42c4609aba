// Seeded columns. A column is a number for each row, and a rule that turns equal numbers into equal values.

import { indices, scramble, seeded, shuffled } from "../random.ts";

export type TextKind = "symbol" | "email" | "sentence" | "path" | "digits" | "decimal" | "date";
export type NumberKind = "int" | "sparseInt" | "long" | "price" | "double";
export type Kind = TextKind | NumberKind | "Instant" | "Boolean";
export type Order = "random" | "ascending" | "descending" | "runs";

export interface ColumnSpec {
  readonly kind: Kind;
  /** With as many as the table has rows, no value repeats. */
  readonly distinct: number;
  readonly nullPercent: number;
  readonly order: Order;
  readonly seed: number;
}

export interface TableSpec {
  readonly rows: number;
  /** Beside `Id`, which counts the rows. */
  readonly columns: Readonly<Record<string, ColumnSpec>>;
}

export const NO_VALUE: number = -1;
const RUN_ROWS: number = 37;
export const FIRST_MICROS: number = Date.UTC(2019, 0, 1) * 1000;
const SPAN_MICROS: number = 6 * 365 * 86_400e6;

const NAMES: readonly string[] = "Ana bo Chidi dara Émile fumi Gus hana Ivo jun Kai lena Mo noor Olu pia".split(" ");
const HOSTS: readonly string[] = "example.com Example.org mail.example.net shop.example.com EXAMPLE.edu".split(" ");
const WORDS: readonly string[] =
  "the order was Late early parcel refund lost blue Red card café paid twice never sent thanks why".split(" ");

function pickBy(list: readonly string[], number: number, salt: number): string {
  return list[scramble(number * 31 + salt) % list.length] as string;
}

/** It ascends with the number, by uneven steps. */
function spread(number: number, step: number): number {
  return number * step + (scramble(number) % step);
}

const TEXTS: Readonly<Record<TextKind, (number: number) => string>> = {
  symbol: (number) => `S${number.toString(36).toUpperCase().padStart(3, "0")}`,
  email: (number) => `${pickBy(NAMES, number, 1)}.${pickBy(NAMES, number, 2)}${number}@${pickBy(HOSTS, number, 3)}`,
  sentence: (number) => {
    const words = Array.from({ length: 2 + (scramble(number) % 7) }, (_, place) => pickBy(WORDS, number, place));
    return `${" ".repeat(number % 3)}${words.join(" ")} #${number}${" ".repeat(number % 2)}`;
  },
  path: (number) => `/${pickBy(WORDS, number, 1)}/${number % 97}/${pickBy(NAMES, number, 2)}/item-${number}.html`,
  digits: (number) => String(spread(number, 900) - 5000),
  decimal: (number) => ((spread(number, 70) - 500) / 100).toFixed(2),
  date: (number) => new Date(FIRST_MICROS / 1000 + spread(number, 150) * 1000).toISOString(),
};

export function isText(kind: Kind): kind is TextKind {
  return kind in TEXTS;
}

/** Tickpad's name for the type. */
export function typeOf(kind: Kind): string {
  if (isText(kind)) return "String";
  return (
    { int: "int", sparseInt: "int", price: "double", long: "long", double: "double", Boolean: "boolean" }[
      kind as string
    ] ?? kind
  );
}

/** Numbers ascend with `number`. An Instant is in microseconds. */
export function valueAt({ kind, distinct }: Pick<ColumnSpec, "kind" | "distinct">, number: number): string | number {
  if (isText(kind)) return TEXTS[kind](number);
  if (kind === "sparseInt") return spread(number, 900);
  if (kind === "long") return spread(number, 1_000_000);
  if (kind === "price") return (number + 1) / 100;
  if (kind === "double") return (spread(number, 1000) + 1) / 7919;
  if (kind === "Instant") return FIRST_MICROS + number * Math.floor(SPAN_MICROS / distinct);
  return kind === "Boolean" ? number % 2 : number;
}

/** The numbers of the rows with these ids. A later `version` of a row has new values, unless its column has an order. */
export function numbersOf(spec: ColumnSpec, rows: number, ids: Int32Array, version: number = 0): Int32Array {
  const { distinct, nullPercent, order, seed } = spec;
  const draw = seeded(seed + version);
  const isUnique = distinct >= rows && order === "random" && version === 0;
  const unique = isUnique ? shuffled(indices(rows), draw) : undefined;
  return ids.map((id) => {
    if (draw(100) < nullPercent) return NO_VALUE;
    if (order === "random") return unique?.[id] ?? draw(distinct);
    if (order === "runs") return scramble(seed + Math.floor(id / RUN_ROWS)) % distinct;
    const step = Math.floor((id * distinct) / rows);
    return order === "ascending" ? step : Math.max(distinct - 1 - step, 0);
  });
}

/** Equal texts share one string. */
export function valuesOf(spec: ColumnSpec, numbers: Int32Array): (string | number | null)[] {
  const known = new Array<string | number>(spec.distinct <= numbers.length / 2 ? spec.distinct : 0);
  return Array.from(numbers, (number) => {
    if (number === NO_VALUE) return null;
    if (number >= known.length) return valueAt(spec, number);
    known[number] ??= valueAt(spec, number);
    return known[number];
  });
}
