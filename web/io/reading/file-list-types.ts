// One type for a column that several files have.

import type { Column } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { arrayOf, type DataType, DOUBLE, INSTANT, LOCAL_DATE, LONG, STRING } from "../../engine/types/data-type.ts";
import { commonTypeOf, roundedByDouble } from "../../operators/join/key-types.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import { countSelected, isPresent } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { FileKind } from "../source/file-input.ts";
import type { SourceOptions } from "../source/source-options.ts";
import type { FileRead } from "./file-read.ts";
import type { FileRows } from "./file-reader.ts";
import { advise, Doubt } from "./read-report.ts";

export interface Part<Options extends SourceOptions> {
  readonly file: FileRead<Options>;
  options: Options;
  rows: FileRows;
}

function hasAny({ wasm }: OperatorContext, column: Column, size: number, test: (values: Vector) => Vector): boolean {
  let isFound = false;
  new IdRange(wasm, 0, size).forEachBatch((ids) => {
    isFound ||= countSelected(test(column.read(ids, false))) > 0;
  });
  return isFound;
}

/** The files in which a column has values, since one without any has a type only by default. */
function holdersOf<Options extends SourceOptions>(
  context: OperatorContext,
  parts: readonly Part<Options>[],
  name: string,
): (readonly [Part<Options>, Column])[] {
  const all = parts.flatMap((part) => {
    const column = part.rows.columns.get(name);
    return column === undefined ? [] : [[part, column] as const];
  });
  const filled = all.filter(
    ([{ rows }, column]) => rows.filled?.has(name) || hasAny(context, column, rows.size, isPresent),
  );
  return filled.length > 0 ? filled : all.slice(0, 1);
}

/** The type that holds a column of every file as it has been read, if any does. */
function sharedType<Options extends SourceOptions>(
  context: OperatorContext,
  holders: readonly (readonly [Part<Options>, Column])[],
): DataType | undefined {
  const type = commonTypeOf(holders.map(([, column]) => column.type) as [DataType]);
  const losesDigits = ([{ rows }, column]: readonly [Part<Options>, Column]): boolean =>
    column.type === LONG && hasAny(context, column, rows.size, roundedByDouble);
  return type === DOUBLE && holders.some(losesDigits) ? undefined : type;
}

/** Reads a file again. Its notes stay those of the first read, as the types are not the user's. */
async function retype<Options extends SourceOptions>(
  part: Part<Options>,
  chosen: Readonly<Record<string, string>>,
): Promise<void> {
  const { report } = part.file;
  const options = { ...part.options, types: { ...(Reflect.get(part.options, "types") as object), ...chosen } };
  try {
    part.rows = await part.file.read(options);
    part.options = options;
  } finally {
    part.file.report = report;
  }
}

function isTextual({ element, name }: DataType): boolean {
  return element === undefined ? name === STRING.name : isTextual(element);
}

function widestOf(types: readonly DataType[]): DataType | undefined {
  if (types.length === 0) return undefined;
  if (types.some(({ element }) => element === undefined)) return commonTypeOf(types as [DataType]);
  const element = widestOf(types.map((type) => type.element as DataType));
  return element && arrayOf(element);
}

/** Nothing but NA, or but empty arrays, is text only for want of values. Arrays differ by the width of their numbers. */
async function adoptType<Options extends SourceOptions>(
  context: OperatorContext,
  parts: readonly Part<Options>[],
  name: string,
): Promise<void> {
  const holders = holdersOf(context, parts, name);
  const type = widestOf(holders.map(([, column]) => column.type).filter((each) => !isTextual(each)));
  for (const [part, { type: own }] of holders) {
    if (type === undefined || own.name === type.name || !(type.element ? own.element : own === STRING)) continue;
    const { options } = part;
    const hasValues = (): boolean => hasAny(context, part.rows.columns.get(name) as Column, part.rows.size, isPresent);
    const fits = await retype(part, { [name]: type.name }).then(
      () => type.element !== undefined || !hasValues(),
      (error: Error) => (error.cause instanceof Doubt ? false : Promise.reject(error)),
    );
    if (fits) continue;
    part.options = options;
    return retype(part, {});
  }
}

/** Where the files disagree, each is read again with the type that one file of all their rows would have. */
export async function agreeOnTypes<Options extends SourceOptions>(
  context: OperatorContext,
  parts: readonly Part<Options>[],
  names: readonly string[],
  kind: FileKind,
): Promise<Map<string, DataType>> {
  const types = new Map<string, DataType>();
  const stale = new Map<Part<Options>, [string, string][]>();
  for (const name of names) {
    if (kind === "text" || kind === "workbook") await adoptType(context, parts, name);
    const holders = holdersOf(context, parts, name);
    const areTimes = holders.every(([, { type }]) => type === LOCAL_DATE || type === INSTANT);
    const shared = sharedType(context, holders);
    const type = shared ?? (areTimes ? INSTANT : STRING);
    types.set(name, type);
    if (shared !== undefined) continue;
    const [[first, { type: firstType }]] = holders as [readonly [Part<Options>, Column]];
    const [other, { type: otherType }] = holders.find(([, column]) => column.type.name !== firstType.name) as readonly [
      Part<Options>,
      Column,
    ];
    const conflict = `The column ${name} is ${firstType.name} in ${first.file.name} and ${otherType.name} in ${other.file.name}`;
    if (kind === "arrow" || kind === "parquet") throw new Error(`Cannot read the files as one table. ${conflict}.`);
    if (type === STRING) first.file.report.notes.push(advise`${conflict}, so it is text in all.`);
    for (const [part] of holders.filter(([, column]) => column.type !== type))
      stale.set(part, [...(stale.get(part) ?? []), [name, type.name]]);
  }
  for (const [part, chosen] of stale) {
    await retype(part, Object.fromEntries(chosen));
  }
  return types;
}
