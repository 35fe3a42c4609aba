import type { DataType } from "../../../engine/types/data-type.ts";
import { commonTypeOf } from "../../../operators/join/key-types.ts";
import { readingsOf } from "../../columnar/readings.ts";
import type { Inspection } from "../../reading/file-reader.ts";
import { ParquetFile } from "../parquet-file.ts";
import { GroupColumns } from "./group-columns.ts";
import type { ParquetRequest } from "./row-filter.ts";

interface Holder {
  readonly type: DataType;
  readonly mayHaveValue: boolean;
}

/**
 * A filter must see each file as part of the whole table, in which a column may be wider, or be there only thanks to
 * another file. So every footer is read before any rows.
 */
export async function withListTypes(files: readonly Inspection[], options: ParquetRequest): Promise<ParquetRequest> {
  const { filter } = options;
  if (filter === undefined) return options;
  const holders = new Map<string, Holder[]>();
  for (const inspect of files) {
    await inspect(async (content, job) => {
      const columns = new GroupColumns(job.engine, await ParquetFile.open(content, job), false);
      try {
        for (const [name, leaf] of columns.leaves) {
          if (!filter.words.has(name) || readingsOf(leaf).length === 0) continue;
          const mayHaveValue = columns.extentsOf(name).some((extent) => extent.mayHaveValue);
          holders.set(name, [...(holders.get(name) ?? []), { type: columns.sinkOf(name).type, mayHaveValue }]);
        }
      } finally {
        columns.dispose();
      }
    });
  }
  const listTypes = new Map<string, DataType>();
  for (const [name, all] of holders) {
    const filled = all.filter(({ mayHaveValue }) => mayHaveValue);
    const types = (filled.length > 0 ? filled : all.slice(0, 1)).map(({ type }) => type) as [DataType];
    listTypes.set(name, commonTypeOf(types) ?? types[0]);
  }
  return { ...options, filter: { ...filter, listTypes } };
}
