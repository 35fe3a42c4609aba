import { checkOptions } from "../check-options.ts";
import { COLUMNAR_RULES } from "../columnar/options.ts";
import { readColumns } from "../columnar/read-columns.ts";
import type { FileReader, FileRows } from "../reading/file-reader.ts";
import { RemoteFile } from "../source/remote-file.ts";
import { withListTypes } from "./filter/list-types.ts";
import { readFiltered } from "./filter/read-filtered.ts";
import type { ParquetRequest } from "./filter/row-filter.ts";
import { MAGIC, ParquetFile } from "./parquet-file.ts";

export const PARQUET_READER: FileReader<ParquetRequest> = {
  kind: "parquet",
  extensions: /\.(parquet|parq|pq)$/i,
  // A filter has been checked at the call.
  check: (options) => checkOptions("readParquet", options, { ...COLUMNAR_RULES, filter: ["a filter", () => true] }),
  fetchParts: (url, { columns, filter }, job) => ((columns ?? filter) ? RemoteFile.open(url, MAGIC, job) : undefined),
  survey: withListTypes,
  read(content, options, context, job, _report, name) {
    const { filter } = options;
    const read = async (): Promise<FileRows> => {
      const file = await ParquetFile.open(content, job);
      return filter === undefined
        ? readColumns(file, options, context, job)
        : readFiltered(file, name, { ...options, filter }, context, job);
    };
    return content.remote?.unchanged(job, read) ?? read();
  },
};
