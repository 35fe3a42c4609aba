import { ensure } from "../../wasm/columnar/damage.ts";
import type { ColumnarFile, Leaf, LeafSink, ReadTask } from "../columnar/contract.ts";
import { FileWindow } from "../columnar/file-window.ts";
import { inColumn } from "../columnar/in-column.ts";
import { PANDAS_KEY, PandasMetadata } from "../columnar/pandas-metadata.ts";
import type { FileContent } from "../source/file-content.ts";
import { LeafReader } from "./leaf-reader.ts";
import { type Container, type Message, openContainer } from "./messages.ts";
import { RecordBatch } from "./record-batch.ts";
import { leavesOf, readSchema } from "./schema.ts";

async function readDictionary(file: FileWindow, message: Message, readers: readonly LeafReader[]): Promise<void> {
  const { header } = message;
  const data = header.table(1);
  ensure(data, "a dictionary has no values");
  const id = header.integer(0, 8);
  const isDelta = header.integer(2, 1) !== 0;
  for (const reader of readers) {
    const field = reader.leaf.fields.find(({ dictionary }) => dictionary?.id === id);
    if (field === undefined) continue;
    const batch = new RecordBatch(file, message, data, [field]);
    await inColumn(reader.sink, () => reader.readDictionary(field, batch, isDelta, () => message.start / file.size));
  }
}

async function countRows(container: Container): Promise<number> {
  let size = 0;
  for await (const { kind, header } of container.messages()) {
    if (kind === "records") size += header.integer(0, 8);
  }
  return size;
}

/** Opens a file or a stream, of which one column of one batch is in memory at a time. */
export async function openArrow(content: FileContent): Promise<ColumnarFile> {
  const file = new FileWindow(content);
  const container = await openContainer(file);
  const { fields, metadata } = readSchema(container.schema);
  const pandas = new PandasMetadata(metadata.get(PANDAS_KEY));
  const leaves = fields
    .flatMap((field) => leavesOf(field))
    .map((leaf) => ({ ...leaf, type: pandas.restorePeriods(leaf.path.join("."), leaf.type) }));
  return {
    leaves,
    ranges: pandas.hasRanges ? pandas.rangesOf(await countRows(container)) : [],
    async read(sinks: ReadonlyMap<Leaf, LeafSink>, task: ReadTask): Promise<number> {
      const memory = { buffers: task.createMemory(), piece: task.createMemory() };
      const readers = leaves.flatMap((leaf) => {
        const sink = sinks.get(leaf);
        return sink === undefined ? [] : [new LeafReader(leaf, sink, task, memory)];
      });
      let size = 0;
      for await (const message of container.messages()) {
        ensure(message.kind !== "schema", "it has a second schema");
        if (message.kind === "dictionary") {
          await readDictionary(file, message, readers);
          continue;
        }
        const { header, start, end } = message;
        const batch = new RecordBatch(file, message, header, fields);
        task.expectRows(size + batch.length);
        for (const [index, reader] of readers.entries()) {
          const progress = (part: number): number =>
            (start + ((end - start) * (index + part)) / readers.length) / file.size;
          await inColumn(reader.sink, () => reader.readRecords(batch, progress));
        }
        size += batch.length;
      }
      return size;
    },
  };
}
