import { type FileMetaData, parquetMetadata, parquetSchema } from "hyparquet";
import { decoding, ensure, isWithin } from "../../wasm/columnar/damage.ts";
import type { ColumnarFile, Leaf, LeafSink, RangeLeaf, ReadTask, Task } from "../columnar/contract.ts";
import { FileWindow } from "../columnar/file-window.ts";
import { inColumn } from "../columnar/in-column.ts";
import type { Job } from "../job.ts";
import type { FileContent } from "../source/file-content.ts";
import { PartFetcher } from "../source/part-fetcher.ts";
import { ChunkReader } from "./chunk-reader.ts";
import { PageFinder, statedRangeOf } from "./page-finder.ts";
import { restoreTypes } from "./restore-types.ts";
import { leavesOf, type ParquetLeaf } from "./schema.ts";

export const MAGIC = "PAR1";
const BAD_FOOTER = "its footer is unreadable";

export interface RowGroup {
  readonly index: number;
  /** The position in the file of its first row. */
  readonly start: number;
  readonly size: number;
}

async function readFooter(file: FileWindow): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size === 0) throw new Error("It is empty.");
  if (await file.hasAt(0, "PARE")) throw new Error("It is encrypted.");
  if (!(await file.hasAt(0, MAGIC))) throw new Error("It is not a Parquet file. For text, use readCsv or readJson.");
  ensure(file.size >= 12 && (await file.hasAt(file.size - 4, MAGIC)), "its footer is missing");
  const size = (await file.int32At(file.size - 8)) + 8;
  ensure(size > 8 && size <= file.size, BAD_FOOTER);
  return (await file.read(file.size - size, size)).slice();
}

/** An open file, which is decoded one column of one row group at a time. */
export class ParquetFile implements ColumnarFile {
  readonly leaves: readonly ParquetLeaf[];
  readonly ranges: readonly RangeLeaf[];
  readonly groups: readonly RowGroup[];
  private readonly size: number;

  private constructor(
    private readonly content: FileContent,
    private readonly job: Job,
    readonly footer: Uint8Array<ArrayBuffer>,
    readonly metadata: FileMetaData,
    plainLeaves: readonly ParquetLeaf[],
  ) {
    const { leaves, pandas } = restoreTypes(plainLeaves, metadata);
    let total = 0;
    this.groups = metadata.row_groups.map((group, index) => {
      const [start, size] = [total, Number(group.num_rows)];
      total += size;
      return { index, start, size };
    });
    // Early versions of the Rust writer left the total at 0.
    const addsUp = isWithin(0, total, Infinity) && [total, 0].includes(Number(metadata.num_rows));
    ensure(addsUp, "its row groups do not add up");
    for (const { num_rows, columns } of metadata.row_groups) {
      ensure(num_rows >= 0 && columns.length === leaves.length, "a row group does not match the schema");
    }
    this.size = total;
    this.leaves = leaves;
    this.ranges = pandas.rangesOf(total);
  }

  static async open(content: FileContent, job: Job): Promise<ParquetFile> {
    const { remote } = content;
    const footer = await readFooter(
      remote === undefined
        ? new FileWindow(content)
        : new FileWindow({ size: remote.size, read: (start, end) => remote.read(start, end, job) }, 0),
    );
    const metadata = await decoding(BAD_FOOTER, () => parquetMetadata(footer.buffer, { geoparquet: false }));
    const leaves = await decoding(BAD_FOOTER, () => leavesOf(parquetSchema(metadata), metadata));
    return new ParquetFile(content, job, footer, metadata, leaves);
  }

  async read(sinks: ReadonlyMap<Leaf, LeafSink>, task: ReadTask): Promise<number> {
    task.expectRows(this.size);
    for await (const _ of this.readGroups(this.groups, sinks, task));
    return this.size;
  }

  /** Gives each group once the sinks have its rows. Of a remote file, it fetches only those columns of those groups. */
  async *readGroups(
    groups: readonly RowGroup[],
    sinks: ReadonlyMap<Leaf, LeafSink>,
    task: Task,
  ): AsyncGenerator<RowGroup> {
    const { metadata, content } = this;
    const wanted = [...this.leaves.entries()].filter(([, leaf]) => sinks.has(leaf));
    const filled = groups.filter(({ size }) => size > 0);
    const fetcher = this.fetcherOf(
      filled,
      wanted.map(([index]) => index),
    );
    const finder = new PageFinder(fetcher ? new FileWindow(fetcher, 0) : new FileWindow(content), metadata);
    const memory = { chunk: task.createMemory(), page: task.createMemory() };
    const cellCount = filled.reduce((total, { size }) => total + size, 0) * wanted.length;
    let cellsDone = 0;
    try {
      for (const group of filled) {
        for (const [index, leaf] of wanted) {
          const sink = sinks.get(leaf) as LeafSink;
          const column = metadata.row_groups[group.index]?.columns[index];
          const { meta_data: chunk, crypto_metadata: encryption, file_path: otherFile } = column ?? {};
          if (encryption || otherFile) {
            throw new Error(`Its column ${sink.name} is ${encryption ? "encrypted" : "kept in another file"}.`);
          }
          const pause = (part: number): Promise<void> => task.pause((cellsDone + part * group.size) / cellCount);
          await inColumn(sink, async () => {
            ensure(chunk && chunk.type === leaf.element.type, "its type does not match the schema");
            await new ChunkReader(leaf, sink, chunk, memory, metadata.created_by ?? "").read(finder, group.size, pause);
          });
          cellsDone += group.size;
        }
        yield group;
      }
    } finally {
      fetcher?.close();
    }
  }

  private fetcherOf(groups: readonly RowGroup[], leafIndices: readonly number[]): PartFetcher | undefined {
    const { remote } = this.content;
    if (remote === undefined) return undefined;
    const chunks = groups.flatMap(({ index }) =>
      leafIndices.flatMap((leaf) => this.metadata.row_groups[index]?.columns[leaf]?.meta_data ?? []),
    );
    return new PartFetcher(remote, chunks.map(statedRangeOf), this.job);
  }
}
