import type { Statistics } from "hyparquet";
import type { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { Bytes } from "../../wasm/columnar/bytes.ts";
import { mapCells } from "../../wasm/columnar/cells.ts";
import { bitWidthOf, encodeRun } from "../../wasm/columnar/encodings.ts";
import { levelsOf } from "../../wasm/columnar/levels.ts";
import { dictionaryOf, encodeTexts, extremesOf, packBits } from "../../wasm/columnar/packing.ts";
import { isPresent } from "../../wasm/vector/mask.ts";
import { type Cell, type PoolCode, Storage } from "../../wasm/vector/storage.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import type { ColumnCells, WrittenColumn } from "../columnar/contract.ts";

export interface Page {
  readonly header: Omit<Parameters<typeof writePageHeader>[1], "compressed_page_size" | "uncompressed_page_size">;
  readonly body: Bytes;
}

/** One column of one row group. */
interface Chunk {
  readonly dictionary?: Page;
  readonly data: Page;
  readonly entryCount: number;
  /** A column of arrays has none. */
  readonly statistics: Statistics | undefined;
}

function levelParts(levels: VectorList, highest: number): (Bytes | Uint8Array)[] {
  if (highest === 0) return [];
  const run = encodeRun(levels, bitWidthOf(highest));
  return [new Uint8Array(Int32Array.of(run.size).buffer), run];
}

function plain({ type, name }: WrittenColumn, values: VectorList): Bytes {
  if (type === "boolean") return packBits(values).bitmap;
  if (type === "String") return encodeTexts(values, true, name).bytes;
  const isNarrow = type === "byte" || type === "short";
  return Bytes.of(isNarrow ? mapCells(values, Storage.Int32, (batch) => batch.cast(Storage.Int32)) : values);
}

function statisticsOf({ type }: WrittenColumn, values: VectorList, nullCount: number): Statistics {
  const extremes = extremesOf(values);
  const nulls = { null_count: BigInt(nullCount) };
  if (extremes === undefined) return nulls;
  // The format asks that a bound of zero take in both zeros.
  const boundOf = (cell: Cell, zero: number): Cell | string =>
    type === "String" ? values.owner.wasm.pool.text(cell as PoolCode) : cell === 0 ? zero : cell;
  return { ...nulls, min_value: boundOf(extremes[0], -0), max_value: boundOf(extremes[1], 0) };
}

/** A page of version 1, which every reader knows. Text that repeats gets a dictionary. */
export function encodeChunk(column: WrittenColumn, cells: ColumnCells): Chunk {
  const { repetitions, definitions } = levelsOf(cells.lengths, mapCells(cells.values, Storage.Int8, isPresent));
  const levels = [...levelParts(repetitions, column.depth), ...levelParts(definitions, 2 * column.depth + 1)];
  const values = mapCells(cells.values, cells.values.storage, (batch) => batch.filter(isPresent(batch)));
  const entryCount = definitions.size;
  const dataPage = (encoding: "PLAIN" | "RLE_DICTIONARY", ...parts: (Bytes | Uint8Array)[]): Page => ({
    header: {
      type: "DATA_PAGE",
      data_page_header: {
        num_values: entryCount,
        encoding,
        definition_level_encoding: "RLE",
        repetition_level_encoding: "RLE",
      },
    },
    body: Bytes.joined(values.owner, [...levels, ...parts]),
  });

  const distinct = column.type === "String" ? dictionaryOf(values) : undefined;
  const statistics =
    column.depth === 0 ? statisticsOf(column, distinct?.entries ?? values, entryCount - values.size) : undefined;
  if (distinct === undefined || distinct.entries.size * 2 >= values.size) {
    return { entryCount, statistics, data: dataPage("PLAIN", plain(column, values)) };
  }
  const { entries, indices } = distinct;
  const bitWidth = bitWidthOf(entries.size - 1) || 1;
  return {
    entryCount,
    statistics,
    dictionary: {
      header: { type: "DICTIONARY_PAGE", dictionary_page_header: { num_values: entries.size, encoding: "PLAIN" } },
      body: plain(column, entries),
    },
    data: dataPage("RLE_DICTIONARY", Uint8Array.of(bitWidth), encodeRun(indices, bitWidth)),
  };
}
