import { type FileMetaData, parquetMetadata, parquetSchema } from "hyparquet";
import { decoding, ensure, isWithin } from "../../wasm/columnar/damage.ts";
import type { ColumnarFile, Leaf, LeafSink, ReadTask } from "../columnar/contract.ts";
import { FileWindow } from "../columnar/file-window.ts";
import { inColumn } from "../columnar/in-column.ts";
import type { FileContent } from "../source/file-content.ts";
import { ChunkReader } from "./chunk-reader.ts";
import { PageFinder } from "./page-finder.ts";
import { restoreTypes } from "./restore-types.ts";
import { leavesOf } from "./schema.ts";

export const MAGIC = "PAR1";
const BAD_FOOTER = "its footer is unreadable";

async function readFooter(file: FileWindow): Promise<FileMetaData> {
  if (file.size === 0) throw new Error("It is empty.");
  if (await file.hasAt(0, "PARE")) throw new Error("It is encrypted.");
  if (!(await file.hasAt(0, MAGIC))) throw new Error("It is not a Parquet file. For text, use readCsv or readJson.");
  ensure(file.size >= 12 && (await file.hasAt(file.size - 4, MAGIC)), "its footer is missing");
  const size = (await file.int32At(file.size - 8)) + 8;
  ensure(size > 8 && size <= file.size, BAD_FOOTER);
  const footer = (await file.read(file.size - size, size)).slice();
  return decoding(BAD_FOOTER, () => parquetMetadata(footer.buffer, { geoparquet: false }));
}

/** Opens a file, of which one column of one row group is in memory at a time. */
export async function openParquet(content: FileContent): Promise<ColumnarFile> {
  const file = new FileWindow(content);
  const metadata = await readFooter(file);
  const plainLeaves = await decoding(BAD_FOOTER, () => leavesOf(parquetSchema(metadata), metadata));
  const { leaves, pandas } = restoreTypes(plainLeaves, metadata);
  const size = metadata.row_groups.reduce((total, group) => total + Number(group.num_rows), 0);
  // Early versions of the Rust writer left the total at 0.
  ensure(isWithin(0, size, Infinity) && [size, 0].includes(Number(metadata.num_rows)), "its row groups do not add up");
  const finder = new PageFinder(file, metadata);
  return {
    leaves,
    ranges: pandas.rangesOf(size),
    async read(sinks: ReadonlyMap<Leaf, LeafSink>, task: ReadTask): Promise<number> {
      task.expectRows(size);
      const memory = { chunk: task.createMemory(), page: task.createMemory() };
      let cellsDone = 0;
      for (const group of metadata.row_groups) {
        const rowCount = Number(group.num_rows);
        ensure(rowCount >= 0 && group.columns.length === leaves.length, "a row group does not match the schema");
        for (const [index, leaf] of leaves.entries()) {
          const sink = sinks.get(leaf);
          if (sink === undefined || rowCount === 0) continue;
          const { meta_data: chunk, crypto_metadata: encryption, file_path: otherFile } = group.columns[index] ?? {};
          if (encryption || otherFile) {
            throw new Error(`Its column ${sink.name} is ${encryption ? "encrypted" : "kept in another file"}.`);
          }
          const pause = (part: number): Promise<void> =>
            task.pause((cellsDone + part * rowCount) / (size * sinks.size));
          await inColumn(sink, async () => {
            ensure(chunk && chunk.type === leaf.element.type, "its type does not match the schema");
            await new ChunkReader(leaf, sink, chunk, memory, metadata.created_by ?? "").read(finder, rowCount, pause);
          });
          cellsDone += rowCount;
        }
      }
      return size;
    },
  };
}
