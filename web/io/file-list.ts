// Several files as one table, whose columns match by name.

import type { Column } from "../engine/column.ts";
import { type DataType, DOUBLE, INSTANT, LOCAL_DATE, LONG, STRING } from "../engine/data-type.ts";
import { checkRowCount } from "../engine/limits.ts";
import type { OperatorContext } from "../engine/operator.ts";
import { commonTypeOf } from "../operators/join/key-types.ts";
import { Batch } from "../wasm/batch.ts";
import { restsOf } from "../wasm/exact.ts";
import { countSelected, differences, isPresent } from "../wasm/mask.ts";
import { IdRange } from "../wasm/rows.ts";
import { BATCH_SIZE } from "../wasm/storage.ts";
import { Vector } from "../wasm/vector.ts";
import type { FileKind } from "./file-input.ts";
import type { FileRead } from "./file-read.ts";
import type { FileRows } from "./file-reader.ts";
import { Job } from "./job.ts";
import { advise, type Choice, listed } from "./read-report.ts";
import type { SourceOptions } from "./source-options.ts";
import { checkFileColumns } from "./text-limits.ts";

interface Part<Options extends SourceOptions> {
  readonly file: FileRead<Options>;
  options: Options;
  rows: FileRows;
}

/** A file may leave open what the others show, such as the order of day and month. */
async function readAll<Options extends SourceOptions>(
  files: readonly FileRead<Options>[],
  options: Options,
): Promise<Part<Options>[]> {
  const isOpen = (choice: Choice): boolean => "dateOrder" in choice || "decimal" in choice;
  const outcomes: (FileRows | Error)[] = [];
  for (const file of files) {
    const hold = (error: Error): Error | Promise<never> =>
      file.report.failure?.choices.some(isOpen) ? error : Promise.reject(error);
    outcomes.push(await file.read(options).catch(hold));
  }
  const agreed = ["dateOrder", "decimal"].flatMap((name) => {
    const shown = new Set(files.map(({ report }) => report.guesses[name]).filter((value) => value !== undefined));
    return shown.size === 1 ? [[name, [...shown][0]]] : [];
  });
  const parts: Part<Options>[] = [];
  for (const [index, file] of files.entries()) {
    const outcome = outcomes[index] as FileRows | Error;
    const settled = outcome instanceof Error ? { ...Object.fromEntries(agreed), ...options } : options;
    parts.push({ file, options: settled, rows: outcome instanceof Error ? await file.read(settled) : outcome });
  }
  return parts;
}

function hasAny({ wasm }: OperatorContext, column: Column, size: number, test: (values: Vector) => Vector): boolean {
  let isFound = false;
  new IdRange(wasm, 0, size).forEachBatch((ids) => {
    isFound ||= countSelected(test(column.read(ids, false))) > 0;
  });
  return isFound;
}

function isRounded(longs: Vector): Vector {
  const rests = restsOf(longs);
  return differences(rests, Vector.filled(rests.wasm, rests.storage, rests.count, 0));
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
  const filled = all.filter(([{ rows }, column]) => hasAny(context, column, rows.size, isPresent));
  return filled.length > 0 ? filled : all.slice(0, 1);
}

/** The type that holds a column of every file as it has been read, if any does. */
function sharedType<Options extends SourceOptions>(
  context: OperatorContext,
  holders: readonly (readonly [Part<Options>, Column])[],
): DataType | undefined {
  const type = commonTypeOf(holders.map(([, column]) => column.type) as [DataType]);
  const losesDigits = ([{ rows }, column]: readonly [Part<Options>, Column]): boolean =>
    column.type === LONG && hasAny(context, column, rows.size, isRounded);
  return type === DOUBLE && holders.some(losesDigits) ? undefined : type;
}

/** Where the files disagree, each is read again with the type that one file of all their rows would have. */
async function agreeOnTypes<Options extends SourceOptions>(
  context: OperatorContext,
  parts: readonly Part<Options>[],
  names: readonly string[],
  kind: FileKind,
): Promise<Map<string, DataType>> {
  const types = new Map<string, DataType>();
  const stale = new Map<Part<Options>, [string, string][]>();
  for (const name of names) {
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
    const { notes } = part.file.report;
    part.rows = await part.file.read({
      ...part.options,
      types: { ...(Reflect.get(part.options, "types") as object), ...Object.fromEntries(chosen) },
    });
    part.file.report = { ...part.file.report, notes };
  }
  return types;
}

/** The rows of all the files in turn, in the context's memory. */
export async function readList<Options extends SourceOptions>(
  files: readonly FileRead<Options>[],
  kind: FileKind,
  options: Options,
  context: OperatorContext,
): Promise<FileRows> {
  const { wasm, engine } = context;
  const { sourceColumn } = options;
  const parts = await readAll(files, options);
  const names = [...new Set(parts.flatMap(({ rows }) => [...rows.columns.keys()]))];
  checkFileColumns(names.length);
  if (sourceColumn !== undefined && names.includes(sourceColumn)) {
    throw new Error(`The option sourceColumn names ${sourceColumn}, which is already a column of the files.`);
  }
  const types = await agreeOnTypes(context, parts, names, kind);
  const columns = new Map(Array.from(types, ([name, type]) => [name, context.createColumn(type)]));
  if (sourceColumn !== undefined) columns.set(sourceColumn, context.createColumn(STRING));

  const total = checkRowCount(parts.reduce((sum, { rows }) => sum + rows.size, 0));
  const job = new Job(engine, "Joining the files");
  try {
    let size = 0;
    for (const { file, rows } of parts) {
      const missing = names.filter((name) => !rows.columns.has(name));
      if (missing.length > 0 && rows.size > 0)
        file.report.notes.push(advise`It lacks ${listed(missing)}, which its rows have as null.`);
      for (let first = 0; first < rows.size; first += BATCH_SIZE) {
        const count = Math.min(BATCH_SIZE, rows.size - first);
        for (const [name, column] of columns) {
          wasm.scratch.scoped(() => {
            const source = rows.columns.get(name);
            const ids = Batch.range(wasm, size + first, count);
            if (name === sourceColumn)
              column.insert(ids, Vector.filled(wasm, STRING.storage, count, wasm.pool.internText(file.name)));
            // One that cannot be cast has no values.
            else if (source !== undefined && commonTypeOf([source.type, column.type]) !== undefined) {
              column.insert(ids, source.read(Batch.range(wasm, first, count), false).cast(column.type.storage));
            }
          });
        }
        await job.pause((size + first) / total);
      }
      size += rows.size;
      file.draft.memory.clear();
    }
  } finally {
    job.end();
  }
  return { size: total, columns };
}
