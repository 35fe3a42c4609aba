import { withFileKernels } from "../file-kernels.ts";
import { readingWith } from "../read-table.ts";
import { PARQUET_READER } from "./read-parquet.ts";
import { PARQUET_WRITER } from "./write-parquet.ts";

export const read = readingWith(PARQUET_READER);
export const writer = withFileKernels(PARQUET_WRITER);
