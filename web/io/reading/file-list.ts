// Several files as one table, whose columns match by name.

import { checkRowCount } from "../../engine/errors/limits.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { STRING } from "../../engine/types/data-type.ts";
import { commonTypeOf } from "../../operators/join/key-types.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { BATCH_SIZE } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { NoSuchColumn } from "../csv/column-choices.ts";
import { Job } from "../job.ts";
import type { FileKind } from "../source/file-input.ts";
import type { SourceOptions } from "../source/source-options.ts";
import { agreeOnTypes, type Part } from "./file-list-types.ts";
import type { FileRead } from "./file-read.ts";
import type { FileRows } from "./file-reader.ts";
import { advise, type Choice, listed } from "./read-report.ts";
import { checkFileColumns } from "./text-limits.ts";

/** An option may name a column that only other files have. `absent` gets the errors about those. */
async function readPart<Options extends SourceOptions>(
  file: FileRead<Options>,
  options: Options,
  absent: Error[],
): Promise<Part<Options>> {
  try {
    return { file, options, rows: await file.read(options) };
  } catch (error) {
    const { cause } = error as Error;
    if (!(cause instanceof NoSuchColumn)) throw error;
    absent.push(error as Error);
    const { [cause.column]: _, ...others } = Reflect.get(options, cause.option) as Choice;
    return readPart(file, { ...options, [cause.option]: others }, absent);
  }
}

/** A file may leave open what the others show, such as the order of day and month. */
async function readAll<Options extends SourceOptions>(
  files: readonly FileRead<Options>[],
  options: Options,
): Promise<Part<Options>[]> {
  const isOpen = (choice: Choice): boolean => "dateOrder" in choice || "decimal" in choice;
  const absent: Error[] = [];
  const settled: (Part<Options> | undefined)[] = [];
  for (const file of files) {
    const hold = (error: Error): undefined | Promise<never> =>
      file.report.failure?.choices.some(isOpen) ? undefined : Promise.reject(error);
    settled.push(await readPart(file, options, absent).catch(hold));
  }
  const agreed = ["dateOrder", "decimal"].flatMap((name) => {
    const shown = new Set(files.map(({ report }) => report.guesses[name]).filter((value) => value !== undefined));
    if (shown.size > 1 && name === "dateOrder")
      files[0]?.report.notes.push(
        advise`Some of the files have the day first, and others the month. Each was read so.`,
      );
    return shown.size === 1 ? [[name, [...shown][0]]] : [];
  });
  const parts: Part<Options>[] = [];
  for (const [index, file] of files.entries())
    parts.push(settled[index] ?? (await readPart(file, { ...Object.fromEntries(agreed), ...options }, absent)));
  const unknown = absent.find(({ cause }) => {
    const { option, column } = cause as NoSuchColumn;
    return !parts.some((part) => Object.hasOwn(Reflect.get(part.options, option) as Choice, column));
  });
  if (unknown !== undefined) throw unknown;
  return parts;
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
